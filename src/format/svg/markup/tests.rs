use super::{Attr, Markup, Tag, read};
use crate::Limits;

/// Shows `check` the markup of an `<svg>` with this content.
pub fn with_markup<T>(content: &str, check: impl FnOnce(&Markup<'_>) -> T) -> T {
    let (mut text, mut mended) = (format!("<svg>{content}</svg>"), String::new());
    let xml = read(&mut text, &mut mended, &Limits::default()).unwrap();
    check(&Markup::new(&xml).unwrap())
}

#[test]
fn a_tag_follows_the_namespace_and_the_label_around_it() {
    let content =
        "<a/><e:a xmlns:e='urn:editor'/><blink/><foreignObject><a><svg><a/></svg></a></foreignObject>";
    let tags =
        with_markup(content, |markup| markup.elements().skip(1).map(|it| it.tag()).collect::<Vec<_>>());
    assert_eq!(tags, [Tag::A, Tag::Foreign, Tag::Unknown, Tag::ForeignObject, Tag::Html, Tag::Svg, Tag::A]);
}

#[test]
fn an_editors_attribute_is_not_taken_for_svgs() {
    with_markup("<use id='u' xmlns:e='urn:editor' e:x='1' y='2' xlink:href='#old' href='#new'/>", |markup| {
        let element = markup.target(" #u").unwrap();
        assert_eq!([element.attribute(Attr::X), element.attribute(Attr::Y)], [None, Some("2")]);
        assert_eq!(element.href(), Some("#new"));
    });
}

#[test]
fn the_first_element_with_an_id_has_it() {
    let tag = with_markup("<g id='a'><rect id='a'/></g>", |markup| markup.with_id("a").unwrap().tag());
    assert_eq!(tag, Tag::G);
}

#[test]
fn text_can_inherit_from_its_ancestors_and_from_a_use() {
    with_markup("<g id='a'><text/></g><g id='b'><rect/></g><g id='c'><use/></g>", |markup| {
        assert_eq!(["a", "b", "c"].map(|id| markup.with_id(id).unwrap().holds_text()), [true, false, true]);
    });
}

#[test]
fn an_attribute_has_its_own_line() {
    with_markup("\n<rect id='r'\n x='1'/>", |markup| {
        let rect = markup.with_id("r").unwrap();
        assert_eq!(
            [rect.location(), rect.location_of(Attr::X)].map(|at| markup.line(at)),
            [Some(2), Some(3)]
        );
    });
}
