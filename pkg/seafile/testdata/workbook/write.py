"""Writes this folder's study.xlsx and series.xlsx, with openpyxl 3.1.5 and XlsxWriter 3.3.6."""

import csv
import datetime
import math

import openpyxl
import xlsxwriter
from openpyxl.chart import LineChart, Reference


def number_or_text(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


def write_study():
    """One sheet of each kind, among notes, a chart and a hidden sheet."""
    book = openpyxl.Workbook()
    book.active.title = "Notes"
    book.active.append(["Invented data"])

    scatter = book.create_sheet("Scatter")
    scatter["B2"] = "All year"
    scatter.merge_cells("B2:D2")
    for i, row in enumerate([["Hs (m) \\ Tp (s)", "6-8", "8-10"], ["0-2", 0.5, 0.25], ["2-4", 0, 0.25]]):
        for j, value in enumerate(row):
            scatter.cell(4 + i, 2 + j, value).number_format = "0%"

    spectrum = book.create_sheet("Spectrum")
    for row in (["f (Hz)", "S (m2/Hz)"], [0.05, 0], [0.1, 5], [0.15, 0]):
        spectrum.append(row)
    chart = LineChart()
    chart.add_data(Reference(spectrum, 2, 2, 2, 4))
    book.create_chartsheet("Plot").add_chart(chart)

    probe = book.create_sheet("Probe")
    probe.append(["Time", "Elevation (cm)"])
    for i in range(64):
        probe.append([datetime.datetime(2020, 1, 1) + datetime.timedelta(seconds=i / 2), 100 * math.cos(math.pi * i / 8)])

    raos = book.create_sheet("RAOs")
    with open("../rao/raft.csv") as file:
        for row in csv.reader(file):
            raos.append([number_or_text(cell) for cell in row])

    old = book.create_sheet("Old")
    old.sheet_state = "hidden"
    for row in (["Hs (m)", "Tp (s)"], [5, 12]):
        old.append(row)
    book.save("study.xlsx")


def write_series():
    """Two sites, with dates in the 1904 system, and a sheet of formulas that nothing has calculated."""
    with xlsxwriter.Workbook("series.xlsx", {"date_1904": True, "default_date_format": "dd/mm/yy hh:mm"}) as book:
        for name, heights in (("North", [1, 2, 3]), ("South", [2, 4, 6]), ("Scaled", ["=2*North!B2"] * 3)):
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, ["Date", "Hs (m)", "Tz (s)"])
            for i, height in enumerate(heights):
                sheet.write_row(i + 1, 0, [datetime.datetime(2021, 2, 3, 3 * i), height, 8])


write_study()
write_series()
