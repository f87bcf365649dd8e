"""What the commands that run without Django share."""

import argparse
import json
import os
import sys
from pathlib import Path
from typing import Any

from protocols.documents import UnreadableFile, read_json_file
from protocols.engine.text import LANGUAGES, Text

UNREADABLE = 2
LANGUAGE_HELP = Text(
    "language of messages; by default, the system’s if English", "langue des messages; par défaut, le français"
)


def system_language() -> str:
    locale = next((os.environ[name] for name in ("LC_ALL", "LC_MESSAGES", "LANG") if os.environ.get(name)), "")
    return "en" if locale.startswith("en") else "fr"


def parser_for(name: str, description: Text, file: Text) -> argparse.ArgumentParser:
    language = system_language()
    parser = argparse.ArgumentParser(prog=f"declara {name}", description=description.say(language))
    parser.add_argument("file", type=Path, help=file.say(language))
    parser.add_argument("--language", choices=LANGUAGES, default=language, help=LANGUAGE_HELP.say(language))
    return parser


def load(path: Path, expected: type, otherwise: Text) -> Any:
    content = read_json_file(path)
    if not isinstance(content, expected):
        raise UnreadableFile(otherwise)
    return content


def complain(path: Path, error: UnreadableFile, language: str) -> int:
    print(f"{path}: {error.reason.say(language)}", file=sys.stderr)
    return UNREADABLE


def show(text: str) -> None:
    encoding = sys.stdout.encoding or "utf-8"
    sys.stdout.write(text.encode(encoding, errors="replace").decode(encoding) + "\n")


def show_json(content: Any) -> None:
    show(json.dumps(content, ensure_ascii=False, indent=1))
