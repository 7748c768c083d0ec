//! specc as its users meet it. `SPECC_BLESS=1 cargo test` accepts changes to the expected files.

mod appendix;
mod bring_up;
mod c;
mod cases;
mod compat;
mod corpus;
mod datasheets;
mod diff;
mod docs;
mod edid;
mod extends;
mod files;
mod firmware;
mod fit;
mod html;
mod import;
mod invariants;
mod properties;
mod reports;
mod rust;
mod sequence;
mod slips;
mod spelling;
mod support;
mod text;
