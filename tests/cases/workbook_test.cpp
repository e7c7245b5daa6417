// Workbooks. In SIRGAS2000, SAD69's -20 -47 is -20.00047165 -47.00044541 (shared/faults/README.md).
#include "support/shell.h"

namespace {

const std::string to_sirgas = " --from sad69 --to sirgas2000";

class Xlsx : public Shell {
  protected:
    std::string python(const std::string &script) const {
        return ok("PYTHONPATH=\"$SOURCE/tests/support\" \"$PYTHON\" -B -",
                  "from workbooks import *\n" + script);
    }

    std::string show(const std::string &file) const {
        return python("show('" + file + "')");
    }
};

class Workbooks : public Xlsx, public testing::WithParamInterface<const char *> {
  protected:
    const std::string in = std::string("in.") + GetParam(), out = std::string("out.") + GetParam(),
                      command = "sgb transform " + in + " -o " + out;

    void make(const std::string &sheets) const {
        python("make('" + in + "', " + sheets + ")");
    }
};

TEST_P(Workbooks, OnlyCoordinatesAndTheirLabelsChange) {
    make(
        R"(Notas=[['leia-me']], Poços=[['Relação'], ['id', 'Lat_SAD69', 'Long', 'Datum', 'cota', 'obs'],
         ['007', -20, -47, 'SAD69', 4.125, 'a;"b" <c>'], ['8', '20°00\'00,0"S', '47°00\'00,0"W', 'SAD69', None, None, 'nota']])");
    ok(command + " --from by-row --to sirgas2000");
    const std::string sheet = python("show('" + out + "', 1)");
    EXPECT_THAT(sheet, HasSubstr("'id'|'Lat_SIRGAS2000'|'Long'|'Datum'|'cota'|'obs'"));
    EXPECT_THAT(sheet,
                HasSubstr("'007'|-20.00047165|-47.00044541|'SIRGAS2000'|4.125|'a;\"b\" <c>'"));
    EXPECT_THAT(
        sheet,
        testing::ContainsRegex(
            "'8'.'20°00..01,6979[0-9]*\"S'.'47°00..01,6034[0-9]*\"W'.'SIRGAS2000'...'nota'"));
    EXPECT_EQ(show(out), "'leia-me'\n");
    EXPECT_THAT(python("import zipfile\nz = zipfile.ZipFile('" + out +
                       "')\nprint([z.read(n) for n in z.namelist() if n in ('meta.xml', "
                       "'docProps/custom.xml')])"),
                HasSubstr("IBGE R.PR 1/2005"));
    EXPECT_THAT(ok("sgb transform " + in + to_sirgas), HasSubstr("007,-20.00047165"));
}

TEST_P(Workbooks, TheLandRegistrysFormGivesItsZoneAndThenTheNewOne) {
    make(
        R"(perimetro_1=[['Tabela de Perímetro'], ['Tipo de Coordenada:', 'UTM', 'Meridiano Central (°):', ' -51', 'Hemisfério:', 'Sul'],
         ['Vértice', 'E/Long', 'Sigma long', 'N/Lat', 'Sigma lat', 'h', 'Sigma h'], ['M-1', '550100,25', '0,02', '7318200,50', '0,02', '640,50', '0,05']])");
    ok(command + " --from sad69/utm --to sirgas2000/mc51");
    EXPECT_THAT(show(out),
                testing::ContainsRegex(
                    "'M-1'.'550050,39[78].'.'0,02'.'7318156,74[67].'.'0,02'.'637,31[12].'"));
    refused(command + " --from sad69/mc45 --to sirgas2000", 1, "line 2 says another zone");
    ok(command + " --from sad69/mc51 --to sirgas2000/mc45");
    EXPECT_THAT(show(out), HasSubstr("'UTM'|'Meridiano Central (°):'|'-45'"));
    ok(command + " --from sad69/mc51 --to sirgas2000");
    EXPECT_THAT(show(out), testing::AllOf(HasSubstr("'Geográfica'"),
                                          HasSubstr("'E/Long'|'Sigma long'|'N/Lat'"),
                                          HasSubstr("'M-1'|'50 30 25,08")));
}

TEST_P(Workbooks, SeveralSheetsOfPointsNeedAChoice) {
    make("A=[['lat', 'lon'], [-20, -47]], B=[['lat g', 'lat m', 'lat s', 'lon g', 'lon m', 'lon "
         "s'], [-20, 0, 0, -47, 0, 0]]");
    refused(command + to_sirgas, 1, "'A', 'B': choose one with --sheet");
    refused(command + to_sirgas + " --sheet C", 2, "only 'A', 'B'");
    refused(command + to_sirgas + " --sheet B", 0, "leaves as they are: 'A'");
    EXPECT_THAT(show(out), HasSubstr("-20|-47\n"));
    EXPECT_THAT(python("show('" + out + "', 1)"), HasSubstr("-20|0|1.6979"));
}

TEST_P(Workbooks, NewColumnsGoAfterTheLastAndRejectedRowsLoseTheirCoordinates) {
    make("A=[['id', 'lat', 'lon', 'obs'], ['a', -20, -47], ['b', 20, 47, 'x'], ['c', -20, -47, "
         "'y']]");
    refused(command + to_sirgas, 1, "sheet 'A': line 3");
    EXPECT_FALSE(has("ls " + out));
    refused(command + to_sirgas + " --rejects r.csv", 1, "rejected: 1");
    EXPECT_THAT(show(out), HasSubstr("'b'|||'x'\n'c'|-20.00047165|-47.00044541|'y'"));
    EXPECT_EQ(read("r.csv"), "id;lat;lon;obs\nb;20;47;x\n");
    refused(command + to_sirgas + " --rejects r.csv --keep-original", 1, "rejected: 1");
    EXPECT_THAT(show(out), HasSubstr("'id'|'src_lat'|'src_lon'|'obs'|'lat'|'lon'\n'a'|-20|-47||-20."
                                     "00047165|-47.00044541\n'b'|20|47|'x'"));
    refused(command + to_sirgas + " --rejects r.csv --output-format anp", 1, "rejected: 1");
    EXPECT_THAT(show(out), HasSubstr("'a'|'-20:00:01,698'|'-47:00:01,603'"));
}

TEST_P(Workbooks, FitAndIdentifyReadThem) {
    python("import csv, os\nrows = [r for r in csv.reader(open(os.environ['SOURCE'] + "
           "'/data/examples/pairs-1978.csv')) if r[0][0] != '#']\n"
           "make('" +
           in + "', A=rows[:1] + [r[:1] + [float(v) for v in r[1:]] for r in rows[1:]])");
    for (const std::string job : {"sgb fit --model translation --from nwl9d --to sad69 ",
                                  "sgb identify --from nwl9d --to sad69 "})
        EXPECT_EQ(ok(job + in), ok(job + "\"$SOURCE/data/examples/pairs-1978.csv\""));
}

TEST_P(Workbooks, DamageAndTheWrongOutputAreRefused) {
    make("A=[['lat', 'lon'], [-20, -47]]");
    refused("sgb transform " + in + to_sirgas + " -o out.xls", 2,
            "give -o FILE." + std::string(GetParam()));
    refused(command + to_sirgas + " --rejects r.xlsx", 2, "--rejects FILE.csv");
    refused(command + to_sirgas + " --output-format excel", 2, "can only be anp");
    auto replace_sheet = [&](const std::string &content) {
        python("import zipfile\nz = zipfile.ZipFile('" + in +
               "'); parts = {n: z.read(n) for n in z.namelist()}\n"
               "with zipfile.ZipFile('" +
               in +
               "', 'w', zipfile.ZIP_DEFLATED, compresslevel=1) as o:\n"
               "  for n, b in parts.items(): o.writestr(n, " +
               content + " if n.endswith(('content.xml', 'sheet1.xml')) else b)");
    };
    replace_sheet("b[:-30]");
    refused(command + to_sirgas, 1, "is damaged");
    replace_sheet("b'<!DOCTYPE a [<!ENTITY b \"c\">]><a/>'");
    refused(command + to_sirgas, 1, "DOCTYPE");
    replace_sheet("b' ' * (257 << 20)");
    refused(command + to_sirgas, 1, "limit of 256 MiB");
    refused("truncate -s 900 " + in + "; " + command + to_sirgas, 1, "cut short");
}

INSTANTIATE_TEST_SUITE_P(Format, Workbooks, testing::Values("xlsx", "ods"));

TEST_F(Xlsx, StylesFormulasAndTablesStay) {
    python(R"(from openpyxl.worksheet.table import Table
b = make('in.xlsx', A=[['id', 'lat SAD69', 'lon', 'dobro'], [7, -20, -47, '=B2*2']], B=[['texto', 1.5]])
s = b['A']; s['A2'].number_format = '000'; s['B2'].number_format = '0.000000'; s['B2'].font = openpyxl.styles.Font(bold=True)
s.add_table(Table(displayName='T', ref='A1:D2')); b.save('in.xlsx'))");
    ok("sgb transform in.xlsx -o out.xlsx" + to_sirgas +
       "; sgb transform out.xlsx --from sirgas2000 --to sirgas2000 -o out.xlsx");
    EXPECT_EQ(python(R"(import zipfile
s = openpyxl.load_workbook('out.xlsx')['A']; a, b = map(zipfile.ZipFile, ['in.xlsx', 'out.xlsx'])
print(s['A2'].number_format, s['B2'].number_format, s['B2'].font.b, s['D2'].value, s.tables['T'].tableColumns[1].name)
print(all(a.read(n) == b.read(n) for n in ['xl/styles.xml', 'xl/worksheets/sheet2.xml']), b'SGB_ROUTE_2' in b.read('docProps/custom.xml')))"),
              "000 0.000000 True =B2*2 lat SIRGAS2000\nTrue True\n");
}

TEST_F(Xlsx, ATimeADateOrAFormulaIsNeverTakenForACoordinate) {
    for (const std::string cell : {"datetime.time(20, 30, 15)", "datetime.timedelta(hours=-20.5)",
                                   "datetime.date(2020, 5, 3)"}) {
        python("import datetime\nmake('in.xlsx', A=[['lat', 'lon'], [-20, -47], [" + cell +
               ", -47]])");
        refused("sgb transform in.xlsx --hemisphere sw" + to_sirgas, 1,
                "is stored as a time or a date");
    }
    python("make('in.xlsx', A=[['lat', 'lon'], [-20, -47], ['=-20', '=-47']])");
    refused("sgb transform in.xlsx" + to_sirgas, 1,
            "line 3, column 1 (lat): '' is a formula with no stored result");
    python("make('in.ods', A=[['lat', 'lon'], [dict(formula='of:=-20', valuetype='float', "
           "value=-20), -47]])\n"
           "make('time.ods', A=[['lat', 'lon'], [dict(valuetype='time', timevalue='PT20H30M15S'), "
           "-47]])");
    refused("sgb transform in.ods -o out.ods" + to_sirgas, 1, "which the result would destroy");
    EXPECT_THAT(ok("sgb transform in.ods" + to_sirgas), HasSubstr("-20.00047165"));
    refused("sgb transform time.ods" + to_sirgas, 1, "is stored as a time or a date");
}

TEST_F(Xlsx, NumbersHaveNoThousandsAndAMaskDoesNotMisprintTheResult) {
    python(R"(b = make('in.xlsx', A=[['lat', 'lon', 'h'], [-200000, -470000, 1.234]])
b['A']['A2'].number_format = b['A']['B2'].number_format = '00\\°00\\\'00\\"'; b.save('in.xlsx'))");
    ok("sgb transform in.xlsx -o out.xlsx --angles ddmmss --from sad69 --to sad69 "
       "--decimal-degrees");
    EXPECT_THAT(show("out.xlsx"), HasSubstr("-20|-47|1.234\n"));
    EXPECT_EQ(python("print(openpyxl.load_workbook('out.xlsx')['A']['A2'].number_format)"),
              "General\n");
}

TEST_F(Xlsx, AMergedZoneHoldsForItsRowsAndAMeanStaysAFormula) {
    python(
        R"(b = make('in.xlsx', A=[['E', 'N', 'Fuso'], [333000, 7395000, 23], [333000, 7395000], ['=AVERAGE(A2:A3)', '=AVERAGE($B$2:$B$3)']])
b['A'].merge_cells('C2:C3'); b.save('in.xlsx')
make('in.ods', A=[['E', 'N', 'Fuso'], [333000, 7395000, dict(valuetype='float', value=23, numberrowsspanned=2)], [333000, 7395000], [dict(formula='of:=AVERAGE([.A2:.A3])')]]))");
    for (const std::string format : {"xlsx", "ods"}) {
        refused("sgb transform in." + format +
                    " --from sad69/utm22s --to sirgas2000 --rejects r.csv",
                1, "converted: 0; rejected: 2");
        ok("sgb transform in." + format + " --from sad69/utm --to sirgas2000 -o out." + format);
        EXPECT_THAT(
            show("out." + format),
            testing::ContainsRegex(
                "-23.54716142.-46.63652037.23\n-23.54716142.-46.63652037.?\n'(of:)?=AVERAGE"));
    }
}

TEST_F(Xlsx, ARepeatedOdsCellIsSplit) {
    python("make('in.ods', A=[['lat g', 'lat m', 'lat s', 'lon g', 'lon m', 'lon s', 'n'], [-20, "
           "dict(valuetype='float', value=0, numbercolumnsrepeated=2), -47, "
           "dict(valuetype='float', value=0, numbercolumnsrepeated=3)]])");
    ok("sgb transform in.ods -o out.ods" + to_sirgas);
    EXPECT_THAT(show("out.ods"),
                testing::ContainsRegex("-20\\|0\\|1.6979[0-9]*\\|-47\\|0\\|1.6034[0-9]*\\|0\n"));
}

} // namespace
