import pytest

from configurator.files.text import decode


@pytest.mark.parametrize(
    ("text", "code_page"),
    [
        ("Beë Täsü-Nuçtägî", "cp1252"),
        ("Größe 50 – “Förderband”, 30 °C, 5 m³, 12 €", "cp1252"),
        ("¿Cuántos? Señal, quantità, cœur, Šmid", "cp1252"),
        ("Мора Пигаму", "cp1251"),
        ("Przekładnia ślimakowa, ilość sztuk, łożysko wałka", "cp1250"),
        ("Stück für das Förderband, Größe und Länge", "cp850"),
        ("蜗轮蜗杆减速机的数量和价格,请在本周内发货", "gbk"),
        ("ウォーム減速機の数量と価格をお知らせください", "cp932"),
        ("감속기의 수량과 가격을 알려 주시기 바랍니다", "cp949"),
    ],
)
def test_code_pages(text, code_page):
    assert decode(f"name\r\n{text}".encode(code_page), "list") == (f"name\n{text}", code_page)


def test_one_stray_byte_does_not_spoil_utf8():
    content = b"Ga" + "ë".encode("cp1252") + " Büsâ-Doçbîlé".encode()
    assert decode(content, "list")[0] == "Gaë Büsâ-Doçbîlé"
