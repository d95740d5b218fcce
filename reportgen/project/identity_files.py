"""The firm's logo and its folder of templates, read whole so that rendering opens none of the user's files."""

import base64
import io
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree import ElementTree

from reportgen.core.errors import Complaint, InputError, Problem, advice, complaint, input_error, nearest
from reportgen.core.resources import TEMPLATES
from reportgen.readers.files import decode, read_bytes
from reportgen.readers.watch import files_under

_PICTURES = (".png", ".jpg", ".jpeg", ".svg")
_FONTS = (".ttf", ".otf", ".woff", ".woff2")
# Where HTML or CSS names another file. A name that Jinja fills in is left alone.
_LINK = re.compile(r"""(\bsrc\s*=\s*["']|\burl\(\s*+["']?)(?!["']?(?:data:|#|\{[{%]))([^"')]+)""", re.IGNORECASE)
_IMPORT = re.compile(r"@import\b|<link\b", re.IGNORECASE)


@dataclass(frozen=True)
class Picture:
    media_type: str
    content: bytes

    @property
    def uri(self) -> str:
        return _data_uri(self.media_type, self.content)


@dataclass(frozen=True)
class OwnTemplates:
    # As messages name it.
    folder: str = ""
    # By the path within the folder, with the pictures and fonts that each names embedded.
    sources: Mapping[str, str] = field(default_factory=dict)
    # The style sheets that replace none of the shipped ones, and so follow them.
    added_styles: tuple[str, ...] = ()


def read_picture(path: Path) -> Picture:
    from PIL import Image, ImageFile, ImageOps

    content = read_bytes(path)
    if path.suffix.lower() == ".svg":
        # Drawn once now, so that a fault is found with the rest.
        as_png(content, path)
        return Picture("image/svg+xml", content)
    # WeasyPrint, once loaded, has Pillow forgive a file that is cut short.
    forgiving, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as image:
            # Saved anew, upright and in RGB, since Word and PDF readers differ over EXIF and CMYK.
            upright = ImageOps.exif_transpose(image).convert("RGBA" if image.has_transparency_data else "RGB")
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        raise input_error(path, complaint("picture.unreadable")) from None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = forgiving
    upright.thumbnail((2000, 2000))
    upright.info.clear()
    file = io.BytesIO()
    upright.save(file, "PNG")
    return Picture("image/png", file.getvalue())


def as_png(content: bytes, path: object = "") -> bytes:
    """An SVG drawing, for Word."""
    try:
        root = ElementTree.fromstring(content)
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise input_error(path, complaint("picture.invalid_svg", detail=str(error))) from None
    if root.tag != "{http://www.w3.org/2000/svg}svg":
        raise input_error(path, complaint("picture.not_svg"))
    if "viewBox" not in root.attrib and not {"width", "height"} <= root.attrib.keys():
        raise input_error(path, complaint("picture.no_size"))
    for element in root.iter():
        links = [] if element.tag.endswith("}a") else [link for key, link in element.items() if key.endswith("href")]
        if outside := [link for link in links if not link.startswith(("#", "data:"))]:
            raise input_error(path, complaint("picture.link", link=outside[0]))
    import resvg_py

    try:
        return bytes(resvg_py.svg_to_bytes(ElementTree.tostring(root, "unicode"), width=1200, height=1200, dpi=96))
    except ValueError as error:
        raise input_error(path, complaint("picture.not_drawn", detail=str(error))) from None


def read_own_templates(folder: Path, clause_ids: Iterable[str]) -> OwnTemplates:
    if not folder.is_dir():
        raise input_error(folder, complaint("file.no_folder"))
    paths = {path.relative_to(folder).as_posix(): path for path in files_under(folder)}
    paths = {name: path for name, path in paths.items() if not re.search(r"(^|/)\.", name)}
    problems: list[Problem] = []
    sources: dict[str, str] = {}
    for name, path in paths.items():
        try:
            if not path.resolve().is_relative_to(folder.resolve()):
                raise input_error(path, complaint("own_template.outside"))
            if name.endswith(".toml"):
                raise input_error(path, complaint("own_template.wording"))
            if name.endswith((".html", ".css")):
                sources[name] = _embedded(decode(read_bytes(path), path), name, paths)
        except InputError as error:
            problems += error.problems
    shipped = [path.relative_to(TEMPLATES).as_posix() for path in TEMPLATES.rglob("*.*")]
    places = [name for name in shipped if name.endswith((".html", ".css"))] + [f"tender/{id}.html" for id in clause_ids]
    unplaced = [
        name
        for name in sources
        if name not in places and not any(name in text for other, text in sources.items() if other != name)
    ]
    for name in unplaced:
        if name.endswith(".html") and nearest(name, places):
            fault = complaint("own_template.misnamed", advice=advice(name, places))
            problems.append(Problem(str(paths[name]), None, "", fault))
        elif name.endswith(".html"):
            problems.append(Problem(str(paths[name]), None, "", complaint("own_template.unused")))
    if problems:
        raise InputError(problems)
    if not sources:
        raise input_error(folder, complaint("own_template.none"))
    return OwnTemplates(str(folder), sources, tuple(unplaced))


def _embedded(source: str, name: str, paths: Mapping[str, Path]) -> str:
    def fault(match: re.Match[str], phrase: Complaint) -> InputError:
        return input_error(paths[name], phrase, source.count("\n", 0, match.start()) + 1)

    def embed(match: re.Match[str]) -> str:
        wanted = match[2].strip().removeprefix("./")
        path = paths.get((Path(name).parent / wanted).as_posix()) or paths.get(wanted)
        if path is None or path.suffix.lower() not in _PICTURES + _FONTS:
            raise fault(match, complaint("own_template.unknown_file", name=wanted))
        if path.suffix.lower() in _FONTS:
            return match[1] + _data_uri(f"font/{path.suffix[1:].lower()}", read_bytes(path))
        return match[1] + read_picture(path).uri

    if found := _IMPORT.search(source):
        raise fault(found, complaint("own_template.link"))
    return _LINK.sub(embed, source)


def _data_uri(media_type: str, content: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"
