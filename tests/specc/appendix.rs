//! A datasheet's EDID table gives the right bytes or names addresses, and never wrong bytes.

use proptest::prelude::*;

use crate::properties::seeded;
use crate::support::*;

fn table(edid: &[u8]) -> Vec<Vec<String>> {
    let row = |(address, byte): (usize, &u8)| {
        vec![
            format!("{address:02X}"),
            "Some field".into(),
            format!("{byte:02X}"),
            format!("{byte:08b}"),
            byte.to_string(),
        ]
    };
    edid.iter().enumerate().map(row).collect()
}

fn read(rows: &[Vec<String>]) -> Result<Vec<u8>, String> {
    let text: String = rows.iter().map(|row| row.join("\t") + "\n").collect();
    let imported = specc_import::import(text.as_bytes(), &Default::default()).map_err(|error| error.message)?;
    Ok(compiled(&imported.text).panel.unwrap().edid.unwrap().bytes)
}

#[test]
fn two_columns_outvote_the_third() {
    let edid = appendix_edid("b156xw03-v0");
    let mut rows = table(&edid);
    rows[0x36][2] = "5B".into();
    rows[0x37][3] = "0011011".into();
    rows[0x38][4] = "66".into();
    rows[0x0A][2] = "ЕС".into();
    rows[0x40][0] = "4O".into();
    rows[0x60..].reverse();
    assert_eq!(read(&rows), Ok(edid));
}

#[test]
fn any_two_columns_will_do() {
    let edid = appendix_edid("b154pw04-v4");
    for dropped in [2, 3, 4] {
        let mut rows = table(&edid);
        rows.iter_mut().for_each(|row| _ = row.remove(dropped));
        assert_eq!(read(&rows), Ok(edid.clone()), "without column {dropped}");
    }
}

#[test]
fn the_checksum_settles_one_byte_that_one_column_gives() {
    let edid = appendix_edid("b156xw03-v0");
    let mut rows = table(&edid);
    rows[0x36].truncate(3);
    assert_eq!(read(&rows), Ok(edid));
    rows[0x38].truncate(3);
    rows.drain(0x50..0x53);
    assert_eq!(read(&rows), Err("these addresses of the EDID table cannot be read: 0x36, 0x38, 0x50 to 0x52".into()));
}

#[test]
fn swapped_addresses_are_named_although_the_checksum_holds() {
    let mut rows = table(&appendix_edid("b156xw03-v0"));
    (rows[0x36][0], rows[0x37][0]) = ("37".into(), "36".into());
    assert!(read(&rows).unwrap_err().ends_with("0x36, 0x37"));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn noise_never_gives_wrong_bytes(noise in prop::collection::vec((0..128usize, 0..6usize, "[0-9A-F]{0,2}|[01]{7,8}"), 0..12)) {
        let edid = appendix_edid("b140rw03-v1");
        let mut rows = table(&edid);
        for (row, column, text) in noise {
            match rows[row].get_mut(column) {
                Some(cell) => *cell = text,
                None => rows[row].clear(),
            }
        }
        prop_assert!(read(&rows).ok().is_none_or(|bytes| bytes == edid));
    }
}

#[test]
#[ignore = "needs the datasheets' text in SPECC_DATASHEETS"]
fn four_of_the_five_datasheets_come_out_whole() {
    let whole = DATASHEETS.into_iter().filter(|name| {
        let run = run(&folder_from("SPECC_DATASHEETS"), &format!("specc import {name}.txt"));
        if run.status == 0 {
            assert_eq!(Sandbox::with(&run.out).edid(), appendix_edid(name));
        }
        run.status == 0 || !run.says(&["these addresses of the EDID table cannot be read: 0x"]).out.is_empty()
    });
    assert!(whole.count() >= 4);
}
