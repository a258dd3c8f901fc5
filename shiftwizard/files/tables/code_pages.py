"""Tells whether text that is not Unicode can safely be read as Western European."""

import re

from shiftwizard.files.questions import Answers, ask

CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp850": "MS-DOS",
    "mac_roman": "Macintosh",
    "cp932": "Japanese",
    "cp949": "Korean",
    "gbk": "Chinese",
}
_ALPHABETS = ("äöüßé", "àâçéèêëîïôùûüœ", "áéíóúüñ", "áâãàçéêíóôõú", "àèéìòù", "åäöé", "åæøé")
_PUNCTUATION = re.compile("[–—\u2018’“”„«»…€°·\xa0]")


def looks_western(text: str) -> bool:
    """Each word could be from one Western language, as Dvoøák (for Dvořák) could not."""
    for word in set(re.split(r"[\x00-@\[-`{-\x7f]+", _PUNCTUATION.sub(" ", text.lower()))):
        accented = set(re.sub(r"[a-z]", "", word))
        if re.search(r"[^a-z]{3}", word) or not any(accented <= set(a) for a in _ALPHABETS):
            return False
    return True


def ask_code_page(content: bytes, answers: Answers) -> str:
    lines = [
        (number, line[:200])
        for number, line in enumerate(content.splitlines(), 1)
        if not line.isascii()
    ]
    words = [word for _, line in lines[:50] for word in re.split(rb'[,;\t"]', line)]
    sample = b", ".join(list(dict.fromkeys(word for word in words if not word.isascii()))[:2])
    options = {
        page: f"{name}: {sample.decode(page, 'replace')[:40]}" for page, name in CODE_PAGES.items()
    }
    question = f"The file does not say how its letters are encoded (row {lines[0][0]}). Which fits?"
    return ask(answers, "encoding", question, options)
