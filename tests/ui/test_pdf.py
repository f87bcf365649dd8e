import subprocess

from ui import pdf


def test_a_table_over_several_pages_repeats_its_heading_and_gives_its_total_once(monkeypatch):
    rows = "<tr><td>Source</td></tr>" * 80
    table = (
        f"<table><thead><tr><th>Heading</th></tr></thead><tbody>{rows}</tbody><tfoot><tr><th>Total</th></tr></tfoot>"
    )
    monkeypatch.setattr(pdf, "render_to_string", lambda template, context: table)
    drawn = pdf.render_pdf("", {}, "fr")
    pages = subprocess.check_output(["pdftotext", "-", "-"], input=drawn).decode().split("\f")[:-1]
    assert len(pages) > 1
    assert all("Heading" in page for page in pages)
    assert ["Total" in page for page in pages] == [False] * (len(pages) - 1) + [True]
