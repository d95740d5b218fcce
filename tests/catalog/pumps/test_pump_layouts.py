"""Made-up relatives of the layouts that makers use. Each holds the same one or two curves."""

import pytest
from pump_tables import (
    BROCHURE,
    EFFICIENCY,
    HIGH,
    LONG,
    LOW,
    PLAIN,
    ROWS,
    THAI,
    A,
    B,
    heads,
    ods,
    points,
    read,
    refusal,
    shown,
    turned,
    xlsx,
)

QH = "Q (m3/h),H (m)\n"
PAIRS = "0,40,0,30\n18,38.5,18,28.5\n36,33,36,23\n54,24,54,14\n"
SHARED = "0,40,30\n18,38.5,28.5\n36,33,23\n54,24,14\n"
UNITS = {"flow": "m3/h", "head": "m"}


def continental(text):
    return text.replace(",", ";").replace(".", ",")


def named(cases):
    return pytest.mark.parametrize("content", cases.values(), ids=cases)


@named(
    {
        "thai": THAI,
        "cp874": THAI.encode("cp874"),
        "thai utf-16 unmarked": THAI.encode("utf-16-le"),
        "thai digits": THAI.translate(str.maketrans("0123456789", "๐๑๒๓๔๕๖๗๘๙")).encode("cp874"),
        "thai and english": "ปริมาณน้ำ Flow (m3/h),ระยะส่ง (Head) (เมตร),ประสิทธิภาพ\n" + ROWS,
        "german cp1252": ("Förderstrom Q [m³/h];Förderhöhe H [m];Wirkungsgrad [%]\n" + continental(ROWS)).encode(
            "cp1252"
        ),
        "french": "Courbe, essai, 20 °C\nDébit en m3/h;HMT (mCE);Rendement %\n" + continental(ROWS),
        "portuguese": ("Vazão (m³/h)\tAltura (mca)\tRendimento (%)\n" + ROWS.replace(",", "\t")).encode("cp1252"),
        "commas in all headings": "Flow, m3/h;Head, m;Eff, %\nTest, one\n" + continental(ROWS).replace("\n", ",0\n"),
        "full-width": "Ｑ（m³/h）,Ｈ（m）,η（％）\n" + ROWS,
        "symbols": "Q/(m3/h),H/m,η/%\n" + ROWS,
        "snake": "flow_m3_h,head_m,eff_pct\n" + ROWS,
        "two lines": '"Flow\n[m3/h]","Total\nhead (m)","Eff.\n%"\n' + ROWS,
        "spaces": "Q [m3/h]  H [m]  eta [%]\n" + ROWS.replace(",", "  "),
        "commented headings": "# made up\n# " + PLAIN,
        "footnote": PLAIN + "Tolerances to ISO 9906\n",
        "units twice": PLAIN.replace("\n", "\nm3/h,m,%\n", 1),
        "page break": "Q,H,eta\nm3/h,m,%\n0,40,0\n18,38.5,50\nQ,H,eta\nm3/h,m,%\n36,33,70\n54,24,60\n",
        "fractions under %": "Q (m3/h),H (m),eta (%)\n0,40,0\n18,38.5,0.5\n36,33,0.7\n54,24,0.6\n",
        "zeros": PLAIN + "0,0,0\n27,0,0\n72,0,0\n90,0,0\n100,-,-\n",
        "two units": "Q (m3/h),Q (l/s),H (m),H (ft),eta\n0,0,40,131,0\n18,5,38.5,126,50\n"
        "36,10,33,108,70\n54,15,24,79,60\n",
        "merged over two units": "Flow,,Head,Eff\nm3/h,l/s,m,%\n0,0,40,0\n18,5,38.5,50\n36,10,33,70\n54,15,24,60\n",
        "a flow each": "Q (m3/h),H (m),Q (l/s),eta (%)\n0,40,15,60\n18,38.5,10,70\n36,33,5,50\n54,24,0,0\n",
        "flow after each": "H (m),Q (m3/h),eta (%),Q (l/s)\n40,0,60,15\n38.5,18,70,10\n33,36,50,5\n24,54,0,0\n",
        "numbered flow": "Flow (m3/h),Head (m),Flow 2 (l/s),eta\n0,40,15,60\n18,38.5,10,70\n36,33,5,50\n54,24,0,0\n",
        "named flow": "eta,Q eta (l/s),Q (m3/h),H (m)\n60,15,0,40\n70,10,18,38.5\n50,5,36,33\n0,0,54,24\n",
        "one under the other": QH + A + "\nEfficiency curve\nQ (l/s),eta (%)\n0,0\n5,50\n10,70\n15,60\n",
        "sheet each": xlsx({"H": QH + A, "Eta": "Q (l/s),eta (%)\n0,0\n5,50\n10,70\n15,60\n"}),
        "system beside": xlsx({"Pump": PLAIN, "System": QH + "0,10\n50,30\n"}),
        "duty above": "Flow,36,Head,33\n\n" + PLAIN,
        "ods": ods(PLAIN),
        "turned": turned(PLAIN),
        "turned, units apart": "Made up\n" + turned("Flow,Head,Efficiency\nm3/h,m,%\n" + ROWS),
        "turned, head first": "H (m),40,38.5,33,24\nQ (m3/h),0,18,36,54\neta (%),0,50,70,60\n",
        "turned, efficiency first": "eta (%),0,50,70,60\nQ (m3/h),0,18,36,54\nH (m),40,38.5,33,24\n",
        "turned, other rows": turned(PLAIN) + "Power input P1 (kW),3,4,5,6\nNoise (dB),60,61,62,63\n",
        "turned, thai": turned(THAI).encode("cp874"),
        "digitized": "Head (m) vs Flow (m3/h),,eff_vs_flow_m3/h,\nX,Y,X,Y\n0,40,0,0\n18,38.5,18,50\n"
        "36,33,36,70\n54,24,54,60\n",
    }
)
def test_one_curve(content):
    (curve,) = read(content).curves
    assert (curve.model, points(curve.head), points(curve.efficiency)) == ("pump", HIGH, EFFICIENCY)


UNDER = "A,40,38.5,33,24\nB,30,28.5,23,14\n"


@named(
    {
        "brochure": BROCHURE,
        "continental": continental(BROCHURE),
        "merged": xlsx({"S": BROCHURE}, ["A1:A2", "B1:B2", "C1:C2", "D3:D4"]),
        "ods": ods(BROCHURE),
        "turned": turned(BROCHURE),
        "label in the middle": "Type,m3/h,0,18,36,54\nA,,40,38.5,33,24\nB,H m,30,28.5,23,14\n",
        "banners": "Pump type,Power,,Q = Delivery\n,kW,l/s,0,5,10,15\n,,m3/h,0,18,36,54\n,,,H = Total head in metres\n"
        + "A,5.5,,40,38.5,33,24\nB,4,,30,28.5,23,14\nOther voltages on request\n",
        "banner of flows": "Head in m\n,,Flow (m3/h)\nModel,kW,0,18,36,54\nA,5.5,40,38.5,33,24\nB,4,30,28.5,23,14\n",
        "head at flow": "Total head (m) at flow (m3/h)\nModel,0,18,36,54\n" + UNDER,
        "corner": "H (m) \\ Q (m3/h),0,18,36,54\n" + UNDER,
        "units in cells": "Model,0 l/s,5 l/s,10 l/s,15 l/s\nA,40 m,38.5 m,33 m,24 m\nB,30 m,28.5 m,23 m,14 m\n",
        "blanks": "Q (m3/h),0,9,18,36,54,72\nHead (m)\nA,40,,38.5,33,24,0\nB,30,–,28.5,23,14,-\n",
        "columns after": "Model,m3/h,0,18,36,54,Weight (kg)\nA,m,40,38.5,33,24,80\nB,m,30,28.5,23,14,70\n",
        "two supplies": "Model,,Q m3/h,0,18,36,54\n1~,3~,l/s,0,5,10,15\nA,A3,H m,40,38.5,33,24\n-,B,,30,28.5,23,14\n",
        "other tongue": "Pompa tipi,kW,m3/h,0,18,36,54\nA,5.5,mca,40,38.5,33,24\nB,4,mca,30,28.5,23,14\n",
        "thai": (
            "รุ่น,แรงม้า,อัตราการไหล (ลิตร/นาที),0,300,600,900\nA,7.5,ระยะส่ง (เมตร),40,38.5,33,24\nB,5.5,,30,28.5,23,14\n"
        ).encode("cp874"),
        "heads in two units": "Model,m3/h,0,18,36,54\nA,m,40,38.5,33,24\n,ft,131,126,108,79\n"
        "B,m,30,28.5,23,14\n,ft,98,94,75,46\n",
        "two brochures": "Model,m3/h,0,18,36,54\nA,H (m),40,38.5,33,24\nModel,l/s,0,5,10,15\nB,H (m),30,28.5,23,14\n",
        "a pair of rows each": "A,Q (m3/h),0,18,36,54\n,H (m),40,38.5,33,24\nB,Q (l/s),0,5,10,15\n"
        ",H (m),30,28.5,23,14\n",
        "titled pairs of rows": "A\n" + turned(QH + A) + "B\n" + turned(QH + B),
        "label headings": "Model,Parameter,Unit,1,2,3,4\n,Flow,m3/h,0,18,36,54\n"
        "A,Head,m,40,38.5,33,24\nB,Head,m,30,28.5,23,14\n",
        "heads at flows": "Head in m\nModel,H at 0 l/s,H at 5 l/s,H at 10 l/s,H at 15 l/s\n" + UNDER,
        "names with units": "Flow (m3/h),A (m),B (m)\n" + SHARED,
        "a row of points each": "Model,Q1 (l/s),H1 (m),Q2 (l/s),H2 (m),Q3 (l/s),H3 (m),Q4 (l/s),H4 (m)\n"
        "A,0,40,5,38.5,10,33,15,24\nB,0,30,5,28.5,10,23,15,14\n",
        "a size that is no impeller": '4" pumps\nWith a 100 mm outlet\n' + BROCHURE,
        "a row of sums": BROCHURE + "Total,9.5,13,,70,67,56,38\n",
        "turned long": turned(LONG),
        "stacked": f"Made-up pumps\nModel,A\n{QH}{A}\nModel,B\n{QH}{B}",
        "stacked titles": f"A\nTested with water\n{QH}{A}\nB\nTested with water\n{QH}{B}",
        "stacked colons": f"Model: A\n{QH}{A}Model: B\n{QH}{B}",
        "sections": f"{QH}A\n{A}B\n{B}",
        "side by side": "A,,B,\nQ,H,Q,H\nm3/h,m,m3/h,m\n" + PAIRS,
        "one flow": ",A,B\nQ (m3/h),H (m),H (m)\n" + SHARED,
        "merged flow": "Q (m3/h),A,B\n,H (m),H (m)\n" + SHARED,
        "names under the head": "Flow,Head (m),\nm3/h,A,B\n" + SHARED,
        "head over the names": ",Head (m),\nFlow (m3/h),A,B\n" + SHARED,
        "named sheets": xlsx({"A": QH + A, "B": QH + B}),
        "sheets with details": xlsx({"Sheet1": "Model,A\n" + QH + A, "Sheet2": "Model: B\n" + QH + B}),
        "digitized": "A head (m) flow (m3/h),,B head (m) flow (m3/h),\nX,Y,X,Y\n" + PAIRS,
    }
)
def test_two_models(content):
    assert heads(content) == {"A": HIGH, "B": LOW}


@named(
    {
        "in the headings": "Q (m3/h),Head 250 mm (m),Head 220 mm (m)\n" + SHARED,
        "in brackets": "Q (m3/h),Head (250 mm),Head (220 mm)\n" + SHARED,
        "symbols": "Q,H250,H220\n" + SHARED,
        "above": "Ø250,,Ø220,\nQ,H,Q,H\n" + PAIRS,
        "under the head": "Flow,Head,\n,250,220\n" + SHARED,
        "sizes for headings": "Q,250 mm,220 mm\n" + SHARED,
        "bare sizes for headings": "Q,250,220\n" + SHARED,
        "brochure in sections": "Q,0,18,36,54\n250 mm\nH,40,38.5,33,24\n220 mm\nH,30,28.5,23,14\n",
        "sections": f"{QH}Impeller 250 mm\n{A}Impeller 220 mm\n{B}",
        "stacked": f"Impeller,250,mm\n{QH}{A}Impeller,220,mm\n{QH}{B}",
        "brochure": "Impeller (mm),Q,0,18,36,54\n250,H,40,38.5,33,24\n220,H,30,28.5,23,14\n",
        "sheets": xlsx({"250 mm": QH + A, "220 mm": QH + B}),
        "digitized": "250mm,,220mm,\nX,Y,X,Y\n" + PAIRS,
        "digitized pairs": "Q-H_D250,,Q-H_D220,\nx,y,x,y\n" + PAIRS,
        "digitized with contours": "head_250,,head_220,,eff 60%,,system,\nX,Y,X,Y,X,Y,X,Y\n"
        + PAIRS.replace("\n", ",9,9,8,8\n"),
        "digitized, and a remark": "250mm,,220mm,,\nX,Y,X,Y,Remark\n" + PAIRS,
        "digitized, y first": ",250mm,,220mm\nY,X,Y,X\n40,0,30,0\n38.5,18,28.5,18\n33,36,23,36\n24,54,14,54\n",
        "digitized on one x": "x,250 mm,220 mm\n" + SHARED,
    }
)
def test_two_impellers(content):
    assert heads(content, units=UNITS) == {"pump 250": HIGH, "pump 220": LOW}


def test_a_model_may_look_like_a_symbol():
    assert heads("P2 head,,P200 head,\nX,Y,X,Y\n" + PAIRS, units=UNITS) == {"P2": HIGH, "P200": LOW}


def test_a_model_and_speed_hold_for_the_tables_under_them():
    text = f"Model,A\nSpeed,2.900,rpm\nImpeller,10 1/2 in\n{QH}{A}Impeller: 220 mm\n{QH}{B}Model,B\n{QH}{B}"
    assert heads(text) == {"A 2900 266.7": HIGH, "A 2900 220": LOW, "B": LOW}


def test_a_brochure_with_a_row_for_each_quantity():
    text = (
        "Model,rpm,Q,m3/h,0,18,36,54\nA,2900,H,m,40,38.5,33,24\n,,η,%,0,50,70,60\n"
        ",,NPSH,m,-,2,3,4\nB,1450,H,m,30,28.5,23,14\n"
    )
    first, second = read(text).curves
    assert (first.speed, points(first.efficiency), points(first.npshr)) == (
        2900,
        EFFICIENCY,
        [(18, 2), (36, 3), (54, 4)],
    )
    assert (second.speed, points(second.head), second.efficiency, second.power) == (1450, LOW, None, None)


@pytest.mark.parametrize(
    "top", ["Flow (m3/h) at head (m)\nModel,10,20,30,40\n", "Flow in m3/h\nHead (m),10,20,30,40\n"]
)
def test_flows_under_a_row_of_heads(top):
    assert heads(top + "A,50,40,25,5\nB,30,15,0,0\n") == {
        "A": [(5, 40), (25, 30), (40, 20), (50, 10)],
        "B": [(15, 20), (30, 10)],
    }


def test_a_merged_number_holds_for_each_of_its_rows():
    text = "model,speed,Q (m3/h),H (m)\nA,1450,0,40\n,,18,30\nB,,0,30\n,,18,20\n"
    assert list(heads(xlsx({"S": text}, ["B2:B5"]))) == ["A 1450", "B 1450"]


def test_two_readings_of_a_point_are_averaged():
    assert heads(QH + A + "36,33.2\n")["pump"][2] == (36, 33.1)


@pytest.mark.parametrize(
    ("content", "options", "says"),
    [
        (A, {"units": UNITS}, "first column is read as flow"),
        ("m3/h,m\n" + A, {}, "units alone"),
        (QH + A.replace("36,", "see note\n36,"), {}, "Line 4: This row of the pump file is not read: “see note”"),
        (QH + "l/s,m\n" + A, {}, "another unit, l/s"),
        ("Q (m3/h),H (m),Leistung\n" + ROWS, {}, "“Leistung” is not used"),
        ("Impeller,250\n" + QH + A, {}, "has no unit"),
        (xlsx({"One": QH + A, "Two": BROCHURE}), {}, "“Two” seems to hold curves"),
    ],
    ids=range(7),
)
def test_what_is_taken_on_trust_is_warned_of(content, options, says):
    assert list(heads(content, **options).values()) == [HIGH]
    assert says in " ".join(shown(content, **options)["warnings"])


@pytest.mark.parametrize(
    ("content", "says"),
    [
        ("Q,H (m)\n" + A, ['pump.csv:2: cell A2 ("Q")', "--unit flow=m3/h", "units: {flow: m3/h} under pumps.catalog"]),
        ("Model,m3/h,0,18\nA,,40,30\n", ["cell C2", "--unit head=m"]),
        ('Q (m3/h),H (m)\n0,35\n"1,080",22\n', ["cell A3", "ambiguous", "--decimal", "decimal: comma"]),
        ("Q (m3/h);H (m)\n0;35\n500;30\n1.080;22\n", ["cell A4", "ambiguous"]),
        (BROCHURE.replace("600", "700"), ["cell G2", "700 l/min is not the 36 m3/h of cell G1"]),
        (BROCHURE.replace("23,", "2e,"), ["cell G4", "not a number"]),
        (BROCHURE.replace("54", "5O"), ["cell H1"]),
        (BROCHURE.replace("38.5", "38,5"), ["pump.csv:3", "more cells"]),
        (turned(PLAIN).replace("33", "x"), ["pump.csv:2: cell D2"]),
        (turned(LONG).replace("23", "x"), ["pump.csv:3: cell H3"]),
        (PLAIN + "l00,10,40\n", ["cell A6"]),
        (QH + A + QH + B, ["cell B7", "its own model"]),
        ('Q (m3/h),H (m),note\n0,40,"open\n18,38,\n36,30,\n', ["pump.csv:2", "quotation mark"]),
        (
            "h250,,h220,,npsh,\nX (l/s),Y (m),X (l/s),Y (m),X (l/s),Y (m)\n0,9,0,8,1,1\n5,7,5,6,2,2\n",
            ["several head curves"],
        ),
        (("Подача;Напор\n" + continental(A)).encode("cp1251"), ["--encoding", "encoding: "]),
        ("Q (m³/h),H (m)\n0,40\n".encode() + b"\xff8,30\n", ["pump.csv:3", "not in UTF-8"]),
        ("Q (l/s),H (m),P2 (kW)\n0,40,3\n18,38.5,4\n36,33,5\n54,24,6\n", ["no pump has", "flow in m3/h"]),
        (b"%PDF-1.7", ["a PDF"]),
        (b"<html><table>", ["web page"]),
    ],
    ids=range(19),
)
def test_a_doubt_names_its_cell_and_its_remedy(content, says):
    message = refusal(content)
    assert [words for words in says if words not in message] == [], message


def test_the_user_settles_a_decimal_mark_and_a_code_page():
    text = "Подача (м3/ч);Напор (м)\n0;35\n1,080;22\n".encode("cp1251")
    assert heads(text, encoding="cp1251", decimal="comma") == {"pump": [(0, 35), (1.08, 22)]}
    assert heads(text, encoding="cp1251", decimal="point") == {"pump": [(0, 35), (1080, 22)]}


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("ปั๊มน้ำ 1", "cp874"), ("รุ่น ก", "cp874"), ("Ø200 à 20°", "cp1252"), ("Größe – É", "cp1252"), ("Sucção ½", "cp1252")],
)
def test_a_name_keeps_its_letters_and_the_code_page_is_told(name, encoding):
    found = shown(f"Model,{name}\n{QH}{A}".encode(encoding))
    assert found["curves"][0]["model"] == name
    assert encoding in found["notes"][0]
