// Halving and doubling an image along one axis, which is given as a step of one pixel.

fn halve(at: vec2<i32>) -> Pixel {
    let axis = work.numbers[0].xy;
    let fine = at + at * axis;
    let inner = load(work.first, fine) + load(work.first, fine + axis);
    let outer = load(work.first, fine - axis) + load(work.first, fine + 2 * axis);
    return (3 * inner + outer + 4) >> vec4(3u);
}

// WGSL reserves the name `double`.
fn twice(at: vec2<i32>) -> Pixel {
    let axis = work.numbers[0].xy;
    let near = at >> vec2<u32>(axis);
    let far = near + (2 * (at & vec2(1)) - 1) * axis;
    return (3 * load(work.first, near) + load(work.first, far) + 2) >> vec4(2u);
}
