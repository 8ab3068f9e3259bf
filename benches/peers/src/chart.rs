//! A bar chart in SVG.

const COLORS: [&str; 4] = ["#0b63c5", "#6db3f2", "#8a8f98", "#c9cdd3"];
const LABEL_WIDTH: f64 = 170.0;
const LONGEST_BAR: f64 = 470.0;
const BAR_PITCH: f64 = 15.0;

/// A group of bars for each scene, each bar as long as its speed is a share of the group's best.
pub fn speed_chart(title: &str, series: [&str; 4], scenes: &[(&str, [f64; 4])]) -> String {
    let group_top = |index: usize| 64.0 + index as f64 * BAR_PITCH * 5.0;
    let text = |x: f64, y: f64, content: &str| format!("<text x=\"{x:.0}\" y=\"{y}\">{content}</text>\n");
    let bar = |x: f64, y: f64, width: f64, color: &str| {
        format!("<rect x=\"{x}\" y=\"{y}\" width=\"{width:.1}\" height=\"12\" fill=\"{color}\"/>\n")
    };
    let mut body = text(16.0, 22.0, title);
    for (index, (name, color)) in series.iter().zip(COLORS).enumerate() {
        let x = LABEL_WIDTH + index as f64 * 120.0;
        body += &(bar(x, 36.0, 12.0, color) + &text(x + 17.0, 46.0, name));
    }
    for (index, (name, times)) in scenes.iter().enumerate() {
        let best = times.iter().copied().fold(f64::INFINITY, f64::min);
        body += &text(16.0, group_top(index) + 2.0 * BAR_PITCH + 3.0, name);
        for (place, (time, color)) in times.iter().zip(COLORS).enumerate() {
            let (y, width) = (group_top(index) + place as f64 * BAR_PITCH, LONGEST_BAR * best / time);
            body += &bar(LABEL_WIDTH, y, width, color);
            body +=
                &text(LABEL_WIDTH + width + 6.0, y + 10.0, &format!("{} ms", crate::report::number(*time)));
        }
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"720\" height=\"{}\" font-family=\"sans-serif\" \
         font-size=\"12\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{body}</svg>\n",
        group_top(scenes.len())
    )
}
