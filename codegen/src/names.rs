//! From any text to an identifier that Rust, C, C++ and devicetree all take.

/// Lower-case Latin letters with accents, and what each is written as without.
const ACCENTED: &str = "àáâãäåçčćďèéêëěęğìíîïıłñňńòóôõöøőřšśşťùúûüůűýÿžźż";
const UNACCENTED: &str = "aaaaaacccdeeeeeegiiiiilnnnooooooorssstuuuuuuyyzzz";

/// Reserved by Rust; a C name always has a suffix.
const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct \
    super trait true try type typeof unsafe unsized use virtual where while yield core std alloc specc specc_rt";

/// The words of `text` in lower-case ASCII, joined by `_`. A letter of another script is written as its code.
pub(crate) fn words(text: &str) -> String {
    let mut spelled = String::with_capacity(text.len());
    for character in text.chars().flat_map(char::to_lowercase) {
        match character {
            'a'..='z' | '0'..='9' => spelled.push(character),
            // macOS stores an accent as a mark after its letter.
            '\u{300}'..='\u{36F}' => {}
            'ß' => spelled.push_str("ss"),
            _ if !character.is_alphanumeric() => spelled.push(' '),
            _ => match ACCENTED.chars().zip(UNACCENTED.chars()).find(|pair| pair.0 == character) {
                Some((_, plain)) => spelled.push(plain),
                None => spelled.push_str(&format!("u{:04x}", u32::from(character))),
            },
        }
    }
    spelled.split_whitespace().collect::<Vec<_>>().join("_")
}

/// The name of a spec's module, and the prefix of its C names.
pub fn identifier(stem: &str) -> String {
    let name = words(stem);
    let can_stand = name.starts_with(char::is_alphabetic) && !KEYWORDS.split(' ').any(|keyword| keyword == name);
    if can_stand { name } else { words(&format!("panel {name}")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_stem_gives_an_identifier() {
        assert_eq!(ACCENTED.chars().count(), UNACCENTED.len());
        let cases = [
            ("b125han02-0", "b125han02_0"),
            ("My Panel v1.2", "my_panel_v1_2"),
            ("Écran żółty", "ecran_zolty"),
            ("e\u{301}cran", "ecran"),
            ("7inch", "panel_7inch"),
            ("type", "panel_type"),
            ("液晶", "u6db2u6676"),
            ("--", "panel"),
        ];
        for (stem, expected) in cases {
            assert_eq!(identifier(stem), expected);
        }
    }
}
