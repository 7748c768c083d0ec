const LCD: specc_rt::Panel = specc_macros::panel!(SMALL);

fn main() {}
