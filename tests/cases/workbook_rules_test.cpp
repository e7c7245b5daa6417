// How the cells of an .xlsx are placed, in the forms that ECMA-376 allows and in some that it does
// not. From SAD69 to SIRGAS2000, IBGE's translation takes -20 -47 to -20.00047165 -47.00044541.
#include "support/shell.h"

namespace {

class WorkbookRules : public Shell {
  protected:
    const std::string transform = "sgb transform in.xlsx --from sad69 --to sirgas2000";

    // Writes in.xlsx, with only the parts that a workbook needs.
    void make(const std::string &rows) const {
        const std::string schemas = "http://schemas.openxmlformats.org/",
                          spreadsheet = " xmlns='" + schemas + "spreadsheetml/2006/main'",
                          relations = schemas + "officeDocument/2006/relationships";
        const auto relation = [&](const std::string &type, const std::string &target) {
            return "<Relationships xmlns='" + schemas + "package/2006/relationships'>" +
                   "<Relationship Id='a' Type='" + relations + "/" + type + "' Target='" + target +
                   "'/></Relationships>";
        };
        ok("mkdir -p _rels xl/_rels");
        write("[Content_Types].xml", "<Types xmlns='" + schemas + "package/2006/content-types'/>");
        write("_rels/.rels", relation("officeDocument", "xl/workbook.xml"));
        write("xl/_rels/workbook.xml.rels", relation("worksheet", "sheet.xml"));
        write("xl/workbook.xml", "<workbook" + spreadsheet + " xmlns:r='" + relations +
                                     "'><sheets><sheet name='A' sheetId='1' r:id='a'/></sheets>"
                                     "</workbook>");
        write("xl/sheet.xml",
              "<worksheet" + spreadsheet + "><sheetData>" + rows + "</sheetData></worksheet>");
        ok("\"$PYTHON\" -m zipfile -c in.xlsx '[Content_Types].xml' _rels xl");
    }

    static std::string text(const std::string &content, const std::string &attributes = "") {
        return "<c t='inlineStr' " + attributes + "><is><t>" + content + "</t></is></c>";
    }

    void expect_the_known_point_from_column(size_t column) const {
        const Points points = csv_points(ok(transform), column);
        ASSERT_EQ(points.size(), 1U);
        EXPECT_NEAR(points[0][0], -20.00047165, 1e-8);
        EXPECT_NEAR(points[0][1], -47.00044541, 1e-8);
    }
};

TEST_F(WorkbookRules, CellsThatStateNoPlaceStartAtColumnAInEachRow) {
    make("<row>" + text("lat") + text("lon") +
         "</row><row><c><v>-20</v></c><c><v>-47</v></c></row>");
    expect_the_known_point_from_column(0);
}

TEST_F(WorkbookRules, ColumnZIsTheTwentySixthAndAAComesNext) {
    make("<row r='1'>" + text("id", "r='A1'") + text("lat", "r='Z1'") + text("lon", "r='AA1'") +
         "</row><row r='2'>" + text("P1", "r='A2'") +
         "<c r='Z2'><v>-20</v></c><c r='AA2'><v>-47</v></c></row>");
    expect_the_known_point_from_column(25);
}

TEST_F(WorkbookRules, ExcelsLastRowIsWithinTheLimit) {
    make("<row r='1'>" + text("lat", "r='A1'") + text("lon", "r='B1'") +
         "</row><row r='2'><c r='A2'><v>-23</v></c><c r='B2'><v>-46</v></c></row>"
         "<row r='1048576'><c r='A1048576'><v>-20</v></c><c r='B1048576'><v>-47</v></c></row>");
    EXPECT_THAT(ok(transform + " | tail -n 1"), testing::StartsWith("-20.00047165"));
}

// Nothing would tell which of the other cells are its results, and must not be overwritten.
TEST_F(WorkbookRules, AnArrayFormulaWhoseRangeHasNoRowsIsRefused) {
    make("<row r='1'>" + text("lat", "r='A1'") + text("lon", "r='B1'") + text("n", "r='C1'") +
         "</row><row r='2'><c r='A2'><v>-20</v></c><c r='B2'><v>-47</v></c>"
         "<c r='C2'><f t='array' ref='C:D'>1</f><v>1</v></c></row>");
    refused(transform, 1, "an array formula has no range");
}

} // namespace
