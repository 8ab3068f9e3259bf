// The operators of `feComposite`.

fn porter_duff(source: Pixel, backdrop: Pixel) -> Pixel {
    let factors = work.numbers[0].xz + work.numbers[0].yw * vec2(backdrop.a, source.a);
    return min(mul(source, factors.xxxx) + mul(backdrop, factors.yyyy), Pixel(ONE));
}

fn arithmetic(source: Pixel, backdrop: Pixel) -> Pixel {
    let weights = work.numbers[0];
    let products = mul(source, backdrop) * weights.x + source * weights.y + backdrop * weights.z;
    let sums = finish(products, work.numbers[1].xxxx, work.numbers[1].yyyy);
    return min(sums, sums.aaaa);
}
