const LCD: specc_rt::Panel = specc_macros::panel!(<SMAL>);

fn main() {}
