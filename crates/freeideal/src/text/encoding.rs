//! From the bytes of a file to its text.

use super::source::{Source, without_colours};
use crate::control::Control;
use crate::error::{Error, Result};

/// The text of a file in UTF-8 or UTF-16, with or without a byte-order mark. Any other is taken for Windows-1252.
pub fn decode(bytes: Vec<u8>) -> Result<String> {
    decode_file("the file", bytes, &Control::new())
}

/// As [`decode`], with a [`Warning`](crate::Warning) if the guess of Windows-1252 decides more than comments.
pub fn decode_file(name: &str, bytes: Vec<u8>, control: &Control) -> Result<String> {
    let text = characters(name, bytes, control)?;
    // Problem files lose their colours as they are read, but JSON would not.
    Ok(if text.starts_with('\u{1b}') { without_colours(&text) } else { text })
}

fn characters(name: &str, bytes: Vec<u8>, control: &Control) -> Result<String> {
    let zeros = |parity: usize| bytes.iter().take(4096).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let encoding = match encoding_rs::Encoding::for_bom(&bytes) {
        _ if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") => {
            return Err(Error::input("the file is in UTF-32").with_hint("save it as UTF-8"));
        }
        Some((encoding, _)) => encoding,
        None if zeros(1) > 2 * zeros(0) && zeros(1) * 8 >= bytes.len().min(4096) => encoding_rs::UTF_16LE,
        None if zeros(0) > 2 * zeros(1) && zeros(0) * 8 >= bytes.len().min(4096) => encoding_rs::UTF_16BE,
        None => {
            return Ok(String::from_utf8(bytes).unwrap_or_else(|error| {
                let text = encoding_rs::WINDOWS_1252.decode(error.as_bytes()).0.into_owned();
                warn_of_guess(&Source::new(name, &text), control);
                text
            }));
        }
    };
    match encoding.decode_with_bom_removal(&bytes) {
        (text, false) => Ok(text.into_owned()),
        (_, true) => Err(Error::input(format!("the file begins as {}, but is damaged or cut off", encoding.name()))),
    }
}

fn warn_of_guess(source: &Source, control: &Control) {
    let mut is_comment = false;
    for (offset, c) in source.text.char_indices() {
        is_comment = c == '#' || is_comment && c != '\n';
        if !c.is_ascii() && !is_comment {
            let message = format!("the file is not in UTF-8, so `{}` is a guess from Windows-1252", c.escape_debug());
            return source.whole().warn(offset, control, &message, "save the file as UTF-8");
        }
    }
}
