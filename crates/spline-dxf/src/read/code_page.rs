//! From the bytes of a name to its text. Only names are decoded, so no other text can fail a file.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell};

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, IBM866, MACINTOSH, SHIFT_JIS, WINDOWS_1252};

/// The upper halves of two DOS code pages that `encoding_rs` lacks.
const DOS_437: &str = "\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}";
const DOS_850: &str = "\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
    └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{AD}±‗¾¶§÷¸°¨·¹³²■\u{A0}";

#[derive(Clone, Copy)]
enum CodePage {
    Known(&'static Encoding),
    Dos(&'static str),
}

impl CodePage {
    /// From a value of `$DWGCODEPAGE`, such as `ANSI_1251`.
    fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        Some(Self::Known(match name.trim_start_matches("ansi_").trim_start_matches("dos") {
            "437" => return Some(Self::Dos(DOS_437)),
            "850" => return Some(Self::Dos(DOS_850)),
            "866" => IBM866,
            "932" => SHIFT_JIS,
            "936" => GBK,
            "949" | "ksc5601" => EUC_KR,
            "950" => BIG5,
            "mac-roman" => MACINTOSH,
            label => {
                let mut labels = [label.to_owned(), format!("windows-{label}")].into_iter();
                labels
                    .find_map(|label| Encoding::for_label(label.as_bytes()))
                    .filter(|page| page.is_ascii_compatible())?
            }
        }))
    }

    fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self {
            Self::Known(encoding) => encoding.decode_without_bom_handling(bytes).0,
            Self::Dos(upper) => {
                let letter = |&byte: &u8| {
                    byte.checked_sub(128).and_then(|i| upper.chars().nth(i.into())).unwrap_or(byte.into())
                };
                bytes.iter().map(letter).collect()
            }
        }
    }
}

pub(super) struct Decoder<'a> {
    file: &'a [u8],
    code_page: Option<CodePage>,
    /// Files are UTF-8 from 2007 on, and so are older ones that an editor has converted.
    is_utf8: OnceCell<bool>,
    has_guessed: Cell<bool>,
}

impl<'a> Decoder<'a> {
    pub(super) fn new(file: &'a [u8]) -> Self {
        Self { file, code_page: None, is_utf8: OnceCell::new(), has_guessed: Cell::new(false) }
    }

    pub(super) fn declare(&mut self, version: Option<&[u8]>, code_page: Option<&[u8]>) {
        self.code_page = code_page.and_then(|name| CodePage::named(str::from_utf8(name).ok()?));
        if version.is_some_and(|version| version >= b"AC1021") {
            self.is_utf8 = true.into();
        }
    }

    /// Whether a name needed a code page, and the file states none that is known.
    pub(super) fn has_guessed(&self) -> bool {
        self.has_guessed.get()
    }

    pub(super) fn decode(&self, bytes: &[u8]) -> String {
        let is_utf8 = || *self.is_utf8.get_or_init(|| str::from_utf8(self.file).is_ok());
        match str::from_utf8(bytes) {
            Ok(text) if text.is_ascii() || is_utf8() => unescaped(text),
            _ => {
                self.has_guessed.set(self.code_page.is_none());
                unescaped(&self.code_page.unwrap_or(CodePage::Known(WINDOWS_1252)).decode(bytes))
            }
        }
    }
}

/// With each `\U+XXXX` and `\M+nXXXX` as the letter that it stands for.
fn unescaped(mut text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    while let Some(start) = text.find('\\') {
        plain += &text[..start];
        text = &text[start..];
        // A letter beyond 16 bits is two escapes.
        let mut units = Vec::new();
        while let Some((unit, rest)) = text.strip_prefix("\\U+").and_then(four_hex_digits) {
            units.push(unit);
            text = rest;
        }
        let mut pages =
            [("\\M+1", SHIFT_JIS), ("\\M+2", BIG5), ("\\M+3", EUC_KR), ("\\M+5", GBK)].into_iter();
        if !units.is_empty() {
            plain += &String::from_utf16_lossy(&units);
        } else if let Some(((pair, rest), page)) =
            pages.find_map(|(mark, page)| Some((four_hex_digits(text.strip_prefix(mark)?)?, page)))
        {
            plain += &page.decode_without_bom_handling(&pair.to_be_bytes()).0;
            text = rest;
        } else {
            plain.push('\\');
            text = &text[1..];
        }
    }
    plain + text
}

fn four_hex_digits(text: &str) -> Option<(u16, &str)> {
    let (digits, rest) = text.split_at_checked(4).filter(|_| !text.starts_with('+'))?;
    Some((u16::from_str_radix(digits, 16).ok()?, rest))
}
