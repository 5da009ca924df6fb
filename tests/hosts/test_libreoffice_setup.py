"""Installing, checking and removing the extension, and Calc's life without a working soilxl."""

import contextlib
import shutil
import sys
import zipfile

import openpyxl
import pytest

from tests.hosts.calc import Calc, Computer, make_environment

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="Calc has its own Python")


@pytest.fixture
def computer(tmp_path):
    return Computer(tmp_path)


def write_book(path, formula):
    book = openpyxl.Workbook()
    book.active.append(["=1+2", formula])
    book.save(path)
    return path


def activated(computer, python):
    return {"PATH": f"{python.parent}:{computer.environment['PATH']}"}


def files_in(folder):
    return {path for path in folder.rglob("*") if path.is_file()}


def test_install_upgrade_doctor_and_uninstall(computer):
    environment = computer.python.parents[1]
    before = files_in(environment)
    for _ in range(2):
        done = computer.soilxl("install")
        assert done.returncode == 0, done.stderr
        assert (
            "Installed the LibreOffice extension" in done.stdout and "=K0_JAKY(30)" in done.stdout
        )
    done = computer.soilxl("doctor")
    assert done.returncode == 0, done.stdout
    assert "ok    Trial in Calc" in done.stdout

    assert "Removed the LibreOffice extension" in computer.soilxl("uninstall").stdout
    assert files_in(environment) == before
    done = computer.soilxl("doctor")
    assert done.returncode == 1
    assert "Extension: not installed\n      Fix: run 'soilxl install libreoffice'" in done.stdout


def test_without_soilxl_documents_open_and_show_no_stale_number(computer, tmp_path):
    computer.install()
    with contextlib.closing(Calc(computer)) as calc:
        shutil.rmtree(computer.python.parents[1])
        with calc.open(write_book(tmp_path / "a.xlsx", "=K0_JAKY(30)")) as book:
            assert book["A1:B1"] == [[3, "#NAME?"]]
            assert book.state()["warning"]
        with calc.open(write_book(tmp_path / "b.xlsx", "=A1*2")) as book:
            assert book["A1:B1"] == [[3, 6]]
            assert not book.state()["warning"]

    computer.python = make_environment(tmp_path / "moved")
    done = computer.soilxl("doctor")
    assert done.returncode == 1 and "has been moved or removed" in done.stdout


@linux_only
def test_calc_started_from_a_virtual_environment(computer, tmp_path):
    computer.install()
    formulas = {
        "none": "=A1*2",
        "plain": "=K0_JAKY(30)",
        "long": "=ORG.SOILXL.FUNCTIONS.K0_JAKY(30)",
    }
    books = [write_book(tmp_path / f"{name}.xlsx", each) for name, each in formulas.items()]

    def convert(python, folder):
        command = ["soffice", "--headless", "--convert-to", "csv", "--outdir", folder, *books]
        # In this locale LibreOffice's Python cannot spell the accent in the interpreter's path.
        computer.run(*command, LC_ALL="en_NZ.ASCII", **activated(computer, python))
        return [(folder / f"{name}.csv").read_text().strip().split(",") for name in formulas]

    assert convert(computer.python, tmp_path / "own") == [["3", "6"], ["3", "0.5"], ["3", "0.5"]]
    stranger = make_environment(tmp_path / "another", [])
    untouched, *others = convert(stranger, tmp_path / "other")
    assert untouched == ["3", "6"]
    assert all(total == "3" and result.startswith(("#", "Err:")) for total, result in others)
    assert "desktop's menu" in computer.soilxl("doctor", **activated(computer, stranger)).stdout


def test_output_only_builds(computer, tmp_path):
    done = computer.soilxl("install", "libreoffice", "--output", tmp_path / "soilxl.oxt")
    assert done.returncode == 0, done.stderr
    with zipfile.ZipFile(tmp_path / "soilxl.oxt") as package:
        assert "NEWMARK_CORNER" in package.read("functions.idl").decode()
    assert not (tmp_path / "profile").exists()
