//! Finds out whether an Ogg file is cut off. No header states its length, but its last page has a mark (RFC 3533).

use std::io::SeekFrom;

use super::source::Seekable;

/// A page is shorter than 64 KiB, and a tag may follow the last one.
const TAIL_BYTES: u64 = 1 << 20;
const SIGNATURE: &[u8] = b"OggS\0";
/// The byte after the signature has this bit in the last page.
const END_OF_STREAM: u8 = 4;
/// The last of these gives the number of segments. The length of each segment follows.
const HEADER_BYTES: usize = 27;

/// False for a file of another format. It leaves the file at any position.
pub fn is_cut_off(file: &mut dyn Seekable) -> bool {
    let Some(tail) = tail(file) else { return false };
    let flags = memchr::memmem::rfind_iter(&tail, SIGNATURE).find_map(|start| flags_of_whole_page(&tail[start..]));
    flags.is_none_or(|flags| flags & END_OF_STREAM == 0)
}

/// `None` unless it is an Ogg file.
fn tail(file: &mut dyn Seekable) -> Option<Vec<u8>> {
    let mut start = [0; SIGNATURE.len()];
    file.seek(SeekFrom::Start(0)).ok()?;
    file.read_exact(&mut start).ok()?;
    if start != SIGNATURE {
        return None;
    }
    let end = file.seek(SeekFrom::End(0)).ok()?;
    let mut tail = vec![0; end.min(TAIL_BYTES) as usize];
    file.seek(SeekFrom::Start(end.saturating_sub(TAIL_BYTES))).ok()?;
    file.read_exact(&mut tail).ok()?;
    Some(tail)
}

fn flags_of_whole_page(page: &[u8]) -> Option<u8> {
    let (header, rest) = page.split_at_checked(HEADER_BYTES)?;
    let (lengths, body) = rest.split_at_checked(usize::from(header[HEADER_BYTES - 1]))?;
    let length: usize = lengths.iter().map(|length| usize::from(*length)).sum();
    (length <= body.len()).then_some(header[SIGNATURE.len()])
}
