// Operations on the colour of one pixel.

fn widen(bytes: Pixel) -> Pixel {
    return (bytes * 16448 + 128) >> vec4(8u);
}

fn narrow(pixel: Pixel) -> Pixel {
    return mul(pixel, Pixel(255));
}

fn matrix(pixel: Pixel) -> Pixel {
    let color = straight(pixel);
    let products = work.numbers[0] * color.r + work.numbers[1] * color.g + work.numbers[2] * color.b + work.numbers[3] * color.a;
    return premultiplied(finish(products, work.numbers[4], work.numbers[5]));
}

fn transfer(pixel: Pixel) -> Pixel {
    let color = straight(pixel);
    let tables = work.numbers[0];
    let steps = work.numbers[1];
    let index = mul(color, steps);
    let entries = Pixel(entry(tables.r, index.r), entry(tables.g, index.g), entry(tables.b, index.b), entry(tables.a, index.a));
    return premultiplied(select(color, entries, steps > Pixel(0)));
}
