"""Spreadsheets and drawings, written by other libraries than those that read them, or by hand."""

import io
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import ezdxf
import openpyxl
import shapely

CASES = Path(__file__).parents[2] / "cases"
MURI = (CASES / "muri.csv").read_bytes()
TEXT = MURI.decode("cp1252").replace("\r\n", "\n")
ROWS = [line.split(";") for line in TEXT.splitlines()]
# muri.csv, read by eye.
WALLS = [
    {
        "id": name,
        "storey": 1,
        "start": start,
        "end": end,
        "thickness": thickness,
        "material": "pietra",
        "ring_beam": ring,
    }
    for name, start, end, thickness, ring in [
        ("S-1", [0, 0], [10.2, 0], 0.65, False),
        ("N-1", [0, 6.05], [10.2, 6.05], 0.65, False),
        ("W-1", [0, 0], [0, 6.05], 0.625, True),
        ("E-1", [10.2, 0], [10.2, 6.05], 0.65, True),
    ]
]


def typed_rows():
    """As a spreadsheet holds them, with numbers as numbers."""
    return [list(ROWS[0])] + [
        [row[0], *(float(cell.replace(",", ".")) for cell in row[1:7]), *row[7:]] for row in ROWS[1:]
    ]


def xlsx(sheets, change=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(content := io.BytesIO())
    return content.getvalue()


def zipped(members):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


def _ods_cell(cell):
    if isinstance(cell, dict):
        return f"<table:table-cell {cell['attributes']}/>"
    kind = f'"float" office:value="{cell}"' if isinstance(cell, float) else '"string"'
    return f"<table:table-cell office:value-type={kind}><text:p>{escape(str(cell))}</text:p></table:table-cell>"


def ods(rows):
    """With the endless empty rows and columns that LibreOffice writes. A dict gives a cell's attributes."""
    rest = '<table:table-cell table:number-columns-repeated="1000"/>'
    body = "".join(f"<table:table-row>{''.join(map(_ods_cell, row))}{rest}</table:table-row>" for row in rows)
    body += f'<table:table-row table:number-rows-repeated="1048000">{rest}</table:table-row>'
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f'<office:document-content {spaces} xmlns:calcext="urn:calcext"><office:body>'
            f'<office:spreadsheet><table:table table:name="Muri">{body}</table:table></office:spreadsheet>'
            "</office:body></office:document-content>",
        }
    )


def dxf(draw, *, units=6):
    """`draw(model_space, document)`; `units` is $INSUNITS."""
    document = ezdxf.new("R2010", units=units)
    draw(document.modelspace(), document)
    document.write(text := io.StringIO())
    return text.getvalue().encode()


# Centre lines and thicknesses of a house with a spine wall; and the plan of its doors and windows.
HOUSE = [
    ((0, 0), (10, 0), 0.5),
    ((0, 6), (10, 6), 0.5),
    ((0, 0), (0, 6), 0.6),
    ((4, 0), (4, 6), 0.3),
    ((10, 0), (10, 6), 0.5),
]
HOLES = [shapely.box(1.5, -1, 2.5, 1), shapely.box(6, -1, 7.2, 1), shapely.box(3, 2, 5, 2.9)]


def masonry(walls=HOUSE, holes=HOLES):
    """The solid that a horizontal cut shows, for walls that meet at right angles."""

    def grown(point, own):
        others = [
            t
            for a, b, t in walls
            if (a, b, t) != own and shapely.LineString([a, b]).distance(shapely.Point(point)) < 1e-9
        ]
        return max(others, default=0) / 2

    solids = []
    for start, end, thickness in walls:
        line = shapely.LineString([start, end])
        (x1, y1), (x2, y2) = start, end
        before, after = (grown(point, (start, end, thickness)) / line.length for point in (start, end))
        ends = [(x1 - before * (x2 - x1), y1 - before * (y2 - y1)), (x2 + after * (x2 - x1), y2 + after * (y2 - y1))]
        solids.append(shapely.LineString(ends).buffer(thickness / 2, cap_style="flat"))
    return shapely.union_all(solids, grid_size=1e-6).difference(shapely.union_all(holes))


def draw_faces(space, solid, layer="MURI", scale=1):
    for ring in shapely.get_rings(shapely.get_parts(solid)):
        points = [(x * scale, y * scale) for x, y in ring.coords[:-1]]
        space.add_lwpolyline(points, close=True, dxfattribs={"layer": layer})


def house_dxf():
    """In centimetres, with a layer that is not structure."""

    def draw(space, _):
        draw_faces(space, masonry(), scale=100)
        space.add_line((0, -120), (1000, -120), dxfattribs={"layer": "QUOTE"})

    return dxf(draw, units=5)
