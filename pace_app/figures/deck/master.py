"""An empty presentation of 16:9, with PACE's own theme, layouts and table style, and no trace of the template's."""

from datetime import UTC, datetime
from enum import IntEnum
from typing import Any, NamedTuple

import pptx
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.opc.oxml import serialize_part_xml
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls, qn
from pptx.presentation import Presentation
from pptx.util import Inches

from pace_app.figures import colours
from pace_app.figures.deck.text import FONT, xml_safe
from pace_app.figures.page import MUTED
from pace_app.figures.slide import HEIGHT_IN, WIDTH_IN

MARGIN_IN, TITLE_TOP_IN, FOOT_IN = 0.5, 0.52, HEIGHT_IN - 0.25
TEXT_WIDTH_IN = WIDTH_IN - 2 * MARGIN_IN
TITLE_PT, BODY_PT, SMALL_PT = 24, 14, 9
LEAD, SIDE, NUMBER = 1, 13, 12  # the placeholders' indices
TABLE_STYLE = "{7A1CE0DE-0C51-4E0A-9B57-3D6F2B8E41C9}"
_LONGEST_PROPERTY = 255
_COLOURS = {
    "dk1": colours.INK,
    "lt1": "#ffffff",
    "dk2": MUTED,
    "lt2": colours.CURVE_COLOURS["faint"],
    "accent1": colours.PANE_COLOURS["A"],
    "accent2": colours.PANE_COLOURS["B"],
    "accent3": colours.VERDICT_COLOURS[True],
    "accent4": colours.VERDICT_COLOURS[False],
    "accent5": colours.MARK,
    "accent6": colours.BORDER,
}


class Box(NamedTuple):
    """A rectangle on a slide, in inches from its top left."""

    left_in: float
    top_in: float
    width_in: float
    height_in: float

    def lengths(self) -> tuple[Inches, Inches, Inches, Inches]:
        return Inches(self.left_in), Inches(self.top_in), Inches(self.width_in), Inches(self.height_in)


class Layout(IntEnum):
    """The master's layouts, in their order."""

    TEXT = 0
    FIGURE = 1
    FIGURE_AND_SIDE = 2


NUMBER_BOX = Box(WIDTH_IN - MARGIN_IN - 0.45, FOOT_IN - 0.18, 0.45, 0.18)


def _placeholder(shape_id: int, name: str, kind: str, box: Box, look: str = "") -> Any:
    """Return the XML of a placeholder on the master or a layout. `kind` is the attributes that say what it holds."""
    left, top, width, height = box.lengths()
    content = f"<a:r><a:t>{name}</a:t></a:r>"
    if "sldNum" in kind:
        content = '<a:fld id="{5E1D0A52-6B0F-4C43-8D1E-7C2A9F4B6D10}" type="slidenum"><a:t>‹#›</a:t></a:fld>'
    return parse_xml(
        f'<p:sp {nsdecls("p", "a")}><p:nvSpPr><p:cNvPr id="{shape_id}" name="{name}"/>'
        f'<p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr><p:nvPr><p:ph {kind}/></p:nvPr></p:nvSpPr>'
        f'<p:spPr><a:xfrm><a:off x="{left}" y="{top}"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></p:spPr>'
        '<p:txBody><a:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="t"><a:noAutofit/></a:bodyPr>'
        f"<a:lstStyle>{look}</a:lstStyle><a:p>{content}</a:p></p:txBody></p:sp>"
    )


def _furnish(holder: Any, layout: Layout) -> None:
    """Replace the placeholders of the master, or of one of its layouts."""
    for shape in list(holder.shapes):
        shape.element.getparent().remove(shape.element)
    small = f'<a:defRPr sz="{100 * SMALL_PT}"><a:solidFill><a:schemeClr val="tx2"/></a:solidFill></a:defRPr>'
    lead = Box(MARGIN_IN, 1.45, TEXT_WIDTH_IN, 5.3 if layout is Layout.TEXT else 0.5)
    shapes = [
        _placeholder(2, "Headline", 'type="title"', Box(MARGIN_IN, TITLE_TOP_IN, TEXT_WIDTH_IN, 0.85)),
        _placeholder(3, "Text", f'type="body" idx="{LEAD}"', lead),
        _placeholder(
            4, "Number", f'type="sldNum" idx="{NUMBER}"', NUMBER_BOX, f'<a:lvl1pPr algn="r">{small}</a:lvl1pPr>'
        ),
    ]
    if layout is Layout.FIGURE_AND_SIDE:
        shapes.append(
            _placeholder(5, "Side", f'type="body" idx="{SIDE}"', Box(WIDTH_IN - MARGIN_IN - 3.4, 2.1, 3.4, 4.6))
        )
    holder.shapes.element.extend(shapes)


def _style_the_text(master: Any) -> None:
    """Make headlines bold and set left, and the text under them plain paragraphs."""
    (title,) = master.element.xpath("p:txStyles/p:titleStyle/a:lvl1pPr")
    title.set("algn", "l")
    title.find(qn("a:defRPr")).attrib.update({"sz": str(100 * TITLE_PT), "b": "1"})
    for size in master.element.xpath("p:txStyles/p:bodyStyle/*/a:defRPr"):
        size.set("sz", str(100 * BODY_PT))
    (body,) = master.element.xpath("p:txStyles/p:bodyStyle/a:lvl1pPr")
    body.attrib.update({"marL": "0", "indent": "0"})
    body.find(qn("a:spcBef"))[0].set("val", "0")
    body.replace(body.find(qn("a:buChar")), parse_xml(f"<a:buNone {nsdecls('a')}/>"))


def _set_theme(master: Any) -> None:
    part = master.part.part_related_by(RELATIONSHIP_TYPE.THEME)
    theme = parse_xml(part.blob)
    for named in (theme, *theme.iter(qn("a:clrScheme"), qn("a:fontScheme"), qn("a:fmtScheme"))):
        named.set("name", "PACE")
    for name, colour in _COLOURS.items():
        next(theme.iter(qn(f"a:{name}")))[:] = [parse_xml(f'<a:srgbClr {nsdecls("a")} val="{colour[1:].upper()}"/>')]
    for fonts in theme.iter(qn("a:majorFont"), qn("a:minorFont")):
        fonts.find(qn("a:latin")).set("typeface", FONT)
    part.blob = serialize_part_xml(theme)


def _table_styles() -> bytes:
    """Return the part that holds the tables' style, so that a row which the reader adds looks like the rest."""

    def rule(side: str, width_pt: float, colour: str) -> str:
        fill = f'<a:solidFill><a:schemeClr val="{colour}"/></a:solidFill>'
        return f'<a:{side}><a:ln w="{round(12700 * width_pt)}">{fill}</a:ln></a:{side}>'

    ink = '<a:fontRef idx="minor"/><a:schemeClr val="dk1"/>'
    return (
        '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>'
        f'<a:tblStyleLst {nsdecls("a")} def="{TABLE_STYLE}"><a:tblStyle styleId="{TABLE_STYLE}" styleName="PACE">'
        f"<a:wholeTbl><a:tcTxStyle>{ink}</a:tcTxStyle><a:tcStyle>"
        f"<a:tcBdr>{rule('bottom', 0.75, 'lt2')}{rule('insideH', 0.75, 'lt2')}</a:tcBdr>"
        "<a:fill><a:noFill/></a:fill></a:tcStyle></a:wholeTbl>"
        f'<a:firstRow><a:tcTxStyle b="on">{ink}</a:tcTxStyle><a:tcStyle>'
        f"<a:tcBdr>{rule('bottom', 1.25, 'dk2')}</a:tcBdr></a:tcStyle></a:firstRow>"
        "</a:tblStyle></a:tblStyleLst>"
    ).encode()


def _set_properties(presentation: Any, title: str) -> None:
    """Give the file its own title and date, and drop the template's author, thumbnail, printer and statistics."""
    unwanted = RELATIONSHIP_TYPE.THUMBNAIL, RELATIONSHIP_TYPE.EXTENDED_PROPERTIES, RELATIONSHIP_TYPE.PRINTER_SETTINGS
    for holder in (presentation.part.package, presentation.part):
        for key, relation in list(holder._rels.items()):  # noqa: SLF001  a package does not list them otherwise
            if relation.reltype in unwanted:
                holder.drop_rel(key)
    properties = presentation.core_properties
    properties.title = xml_safe(title)[:_LONGEST_PROPERTY]
    properties.author = properties.last_modified_by = "PACE"
    properties.comments = ""
    properties.created = properties.modified = datetime.now(UTC)


def _list_the_notes_master(presentation: Any) -> None:
    """Name the notes' master in the presentation. python-pptx leaves that out, and Keynote then refuses the file."""
    key = presentation.part.relate_to(presentation.notes_master.part, RELATIONSHIP_TYPE.NOTES_MASTER)
    if presentation.element.find(qn("p:notesMasterIdLst")) is None:
        listed = f'<p:notesMasterIdLst {nsdecls("p", "r")}><p:notesMasterId r:id="{key}"/></p:notesMasterIdLst>'
        presentation.element.find(qn("p:sldMasterIdLst")).addnext(parse_xml(listed))


def new_presentation(title: str) -> Presentation:
    """Return a presentation with no slides yet."""
    presentation: Any = pptx.Presentation()
    presentation.slide_width, presentation.slide_height = round(914400 * WIDTH_IN), Inches(HEIGHT_IN)
    del presentation.element.sldSz.attrib["type"]  # which says 4:3
    master, layouts = presentation.slide_master, presentation.slide_layouts
    for unused in list(layouts)[len(Layout) :]:
        layouts.remove(unused)
    _furnish(master, Layout.TEXT)
    for kind, layout in zip(Layout, layouts, strict=True):
        layout.name = f"Headline, {kind.name.lower().replace('_', ' ')}"
        del layout.element.attrib["type"]
        _furnish(layout, kind)
    _style_the_text(master)
    _set_theme(master)
    presentation.part.part_related_by(RELATIONSHIP_TYPE.TABLE_STYLES).blob = _table_styles()
    _set_properties(presentation, title)
    _list_the_notes_master(presentation)
    return presentation
