#!/usr/bin/env bash
# Takes a screenshot of every view of `isopix demo`, in a display of its own.
#
#   scripts/demo-screenshots.sh [FOLDER]
#
# The pictures go to FOLDER (target/screenshots), and three of them to docs/images.
# Needs Xvfb, xdotool and ImageMagick. ISOPIX names the binary (target/release/isopix).
set -euo pipefail
cd "$(dirname "$0")/.."
readonly isopix=${ISOPIX:-target/release/isopix} folder=${1:-target/screenshots}
scratch=$(mktemp -d)
declare -i server=0 demo=0
trap 'kill ${demo#0} ${server#0} 2>/dev/null; rm -r "$scratch"' EXIT

await() {
    local -i deadline=$((SECONDS + 120))
    until "$@"; do
        ((SECONDS < deadline)) || { echo "timed out: $*" >&2; exit 1; }
        sleep 0.1
    done
}

# Whether the window has drawn more than so many frames, and is at rest.
rests_after() {
    (($(wc -l <"$scratch/log") > $1)) && tail -n 1 "$scratch/log" | grep -q '"resting":true'
}

# Runs xdotool, and waits for the window to come to rest.
act() {
    local -i frames
    frames=$(wc -l <"$scratch/log")
    xdotool "$@"
    await rests_after "$frames"
}

click() { act mousemove "$1" "$2" click 1; }

open() {
    : >"$scratch/log"
    "$isopix" demo --log-frames --paused "$@" >>"$scratch/log" &
    demo=$!
    await rests_after 0
    act search --name '^isopix$' windowfocus mousemove 700 20
}

close() {
    xdotool key q
    wait "$demo"
    demo=0
}

shoot() { import -window root -strip "$folder/$1.png"; }

# Copies a screenshot into the docs. A palette makes it a third of the size.
publish() { convert "$folder/$1.png" -strip +dither -colors 255 -quality 95 "PNG8:docs/images/$2.png"; }

# Opens the lab's figure at a place, and takes so many steps.
figure() {
    click "$1" "$2"
    act key --delay 1 Home $(yes Right | head -n "$3") mousemove 700 20
}

mkdir -p "$folder" docs/images
Xvfb -displayfd 3 -screen 0 1280x800x24 -nolisten tcp -noreset 3>"$scratch/display" 2>/dev/null &
server=$!
await test -s "$scratch/display"
export DISPLAY=":$(cat "$scratch/display")" XDG_RUNTIME_DIR=$scratch WINIT_X11_SCALE_FACTOR=1
unset WAYLAND_DISPLAY

open
shoot viewer
act key 2
click 910 405
shoot microscope
act key 1 c c
shoot difference
close

for scene in swarm flicker mesh; do
    open --scene "$scene"
    shoot "$scene"
    close
done

open --view lab
figure 50 88 11 && shoot line
figure 210 88 6 && shoot circle
figure 210 117 9 && shoot hyperbola
figure 70 146 13 && shoot polygon
figure 190 146 32 && shoot smooth-line
figure 70 175 14 && shoot seed-fill
close

publish microscope demo
publish polygon demo-lab
publish smooth-line demo-smooth-line
