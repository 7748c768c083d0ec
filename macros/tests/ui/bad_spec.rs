const LCD: specc_rt::Panel = specc_macros::panel!(<BROKEN>);

fn main() {}
