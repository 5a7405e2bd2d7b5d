//! The names of Unicode's general categories and scripts, with blanks between them.

/// The short names, which every engine with `\p` takes. `Cs` and `Cn` are left out: no character
/// is a surrogate, and not every engine names what is unassigned.
pub(super) const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po S Sm Sc Sk So Z Zs Zl Zp C Cc Cf Co";

/// The scripts of Unicode 13, which every engine with `\p` knows.
pub(super) const SCRIPTS: &str = "\
    Adlam Ahom Anatolian_Hieroglyphs Arabic Armenian Avestan Balinese Bamum Bassa_Vah Batak \
    Bengali Bhaiksuki Bopomofo Brahmi Braille Buginese Buhid Canadian_Aboriginal Carian \
    Caucasian_Albanian Chakma Cham Cherokee Chorasmian Common Coptic Cuneiform Cypriot Cyrillic \
    Deseret Devanagari Dives_Akuru Dogra Duployan Egyptian_Hieroglyphs Elbasan Elymaic Ethiopic \
    Georgian Glagolitic Gothic Grantha Greek Gujarati Gunjala_Gondi Gurmukhi Han Hangul \
    Hanifi_Rohingya Hanunoo Hatran Hebrew Hiragana Imperial_Aramaic Inherited \
    Inscriptional_Pahlavi Inscriptional_Parthian Javanese Kaithi Kannada Katakana Kayah_Li \
    Kharoshthi Khitan_Small_Script Khmer Khojki Khudawadi Lao Latin Lepcha Limbu Linear_A \
    Linear_B Lisu Lycian Lydian Mahajani Makasar Malayalam Mandaic Manichaean Marchen \
    Masaram_Gondi Medefaidrin Meetei_Mayek Mende_Kikakui Meroitic_Cursive Meroitic_Hieroglyphs \
    Miao Modi Mongolian Mro Multani Myanmar Nabataean Nandinagari New_Tai_Lue Newa Nko Nushu \
    Nyiakeng_Puachue_Hmong Ogham Ol_Chiki Old_Hungarian Old_Italic Old_North_Arabian Old_Permic \
    Old_Persian Old_Sogdian Old_South_Arabian Old_Turkic Oriya Osage Osmanya Pahawh_Hmong \
    Palmyrene Pau_Cin_Hau Phags_Pa Phoenician Psalter_Pahlavi Rejang Runic Samaritan Saurashtra \
    Sharada Shavian Siddham SignWriting Sinhala Sogdian Sora_Sompeng Soyombo Sundanese \
    Syloti_Nagri Syriac Tagalog Tagbanwa Tai_Le Tai_Tham Tai_Viet Takri Tamil Tangut Telugu \
    Thaana Thai Tibetan Tifinagh Tirhuta Ugaritic Vai Wancho Warang_Citi Yezidi Yi \
    Zanabazar_Square";

/// Those added since.
pub(super) const NEWER_SCRIPTS: &str = "\
    Cypro_Minoan Garay Gurung_Khema Kawi Kirat_Rai Nag_Mundari Ol_Onal Old_Uyghur Sunuwar Tangsa \
    Todhri Toto Tulu_Tigalari Vithkuqi Beria_Erfe Sidetic Tai_Yo Tolong_Siki";

const UNKNOWN: &str = r"[\p{Cn}\p{Co}]";
const BERIA_ERFE: &str = r"[\u{16ea0}-\u{16eb8}\u{16ebb}-\u{16ed3}]";
const SIDETIC: &str = r"[\u{10940}-\u{10959}]";
const TAI_YO: &str = r"[\u{1e6c0}-\u{1e6de}\u{1e6e0}-\u{1e6f5}\u{1e6fe}\u{1e6ff}]";
const TOLONG_SIKI: &str = r"[\u{11db0}-\u{11ddb}\u{11de0}-\u{11de9}]";

/// The scripts that the tables lack: that of the characters which have none, and those of Unicode 17.
pub(super) const SCRIPTS_BEYOND_TABLES: &[(&str, &str)] = &[
    ("Unknown", UNKNOWN),
    ("Zzzz", UNKNOWN),
    ("Beria_Erfe", BERIA_ERFE),
    ("Berf", BERIA_ERFE),
    ("Sidetic", SIDETIC),
    ("Sidt", SIDETIC),
    ("Tai_Yo", TAI_YO),
    ("Tayo", TAI_YO),
    ("Tolong_Siki", TOLONG_SIKI),
    ("Tols", TOLONG_SIKI),
];

/// The properties whose members are strings.
pub(crate) const OF_STRINGS: [&str; 7] = [
    "Basic_Emoji",
    "Emoji_Keycap_Sequence",
    "RGI_Emoji",
    "RGI_Emoji_Flag_Sequence",
    "RGI_Emoji_Modifier_Sequence",
    "RGI_Emoji_Tag_Sequence",
    "RGI_Emoji_ZWJ_Sequence",
];

/// The properties that a character has or lacks, as ECMAScript spells them.
pub(super) const BINARY: &str = "\
    ASCII ASCII_Hex_Digit Alphabetic Any Assigned Bidi_Control Bidi_Mirrored Case_Ignorable Cased \
    Changes_When_Casefolded Changes_When_Casemapped Changes_When_Lowercased Changes_When_Titlecased \
    Changes_When_Uppercased Dash Default_Ignorable_Code_Point Deprecated Diacritic Emoji \
    Emoji_Component Emoji_Modifier Emoji_Modifier_Base Emoji_Presentation Extended_Pictographic \
    Extender Grapheme_Base Grapheme_Extend Hex_Digit IDS_Binary_Operator IDS_Trinary_Operator \
    ID_Continue ID_Start Ideographic Join_Control Logical_Order_Exception Lowercase Math \
    Noncharacter_Code_Point Pattern_Syntax Pattern_White_Space Quotation_Mark Radical \
    Regional_Indicator Sentence_Terminal Soft_Dotted Terminal_Punctuation Unified_Ideograph \
    Uppercase Variation_Selector White_Space XID_Continue XID_Start \
    AHex Alpha EPres ExtPict Hex IDC IDS Ideo Lower Upper XIDC XIDS";
