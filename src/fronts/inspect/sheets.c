#include "fronts/inspect/sheets.h"

#include "adapters/system/family.h"
#include "core/base/name.h"
#include "core/catalogue/datum.h"
#include "formats/gis/likeness.h"
#include "formats/workbook/choice.h"
#include "fronts/inspect/statement.h"

#include <stdio.h>
#include <string.h>

/* With these in the place of what only the user knows, a rehearsal still finds the bad rows. */
#define STAND_IN_DATUM "sirgas2000"
#define STAND_IN_ZONE "/utm23s"

enum goal { LEARN_LABELS, LEARN_SHEETS, LEARN_STATEMENT, LEARN_PLACES, TRY_COMMAND };

struct witness {
    struct trial trial;
    enum goal goal; /* of the rehearsal in hand, which stops once it is reached */
    struct workbook workbook;
    sgb_route *beside;       /* a locator for the CRS of its .prj; or NULL */
    struct text sheet_names; /* items: those that hold points */
    size_t sheet_count;
    const char *extension; /* of a workbook's result; NULL for a text table */
    bool can_be_rewritten;

    /* Of the table in hand. */
    struct statement statement;
    bool has_a_stand_in_zone;
    struct bounds bounds;
};

/* ---- What the rehearsals meet ---- */

static bool meet_source(void *data, const char *crs, const struct message *refusal) {
    struct witness *witness = data;
    if (witness->goal != LEARN_LABELS)
        return true;
    struct message why;
    witness->beside = crs ? likeness_open(crs, NULL, &why) : NULL;
    if (!witness->beside)
        finding_add_problem(witness->trial.finding, crs ? &why : refusal);
    return false;
}

static bool meet_book(void *data, const struct book *book) {
    struct witness *witness = data;
    if (witness->goal != LEARN_SHEETS)
        return true;
    witness->can_be_rewritten = book->format != NULL;
    witness->extension = book->format ? book->extension : "csv";
    EACH (const struct sheet, sheet, book->sheets) {
        if (!sheet->holds_points)
            continue;
        text_add_item(&witness->sheet_names, text_string(&sheet->name));
        witness->sheet_count++;
    }
    return false;
}

static void meet_table(void *data, const struct layout *layout, const struct workbook *workbook) {
    struct witness *witness = data;
    witness->bounds = (struct bounds){0};
    if (witness->goal == LEARN_STATEMENT)
        statement_take_layout(&witness->statement, layout, workbook);
}

static void add_located(struct bounds *bounds, const sgb_route *route, const struct row *row) {
    double place[] = {row->xyz[0], row->xyz[1], 0};
    if (sgb_route_locate(route, 1, place, place + 1, place + 2, NULL) == 0)
        bounds_add_place(bounds, place[0], place[1]);
}

/* A row in degrees has a place even if it has no route. */
static void take_places(struct witness *witness, const struct worker *worker, size_t count) {
    const struct columns *point = worker->conversion->table->layout.points;
    const bool has_angles = point->request.kind == SGB_GEOGRAPHIC;
    size_t points = 0;
    for (size_t i = 0; i < count; i++) {
        const struct line *line = &worker->lines[i];
        const bool is_a_row = line->kind == LINE_ROW;
        struct row row;
        struct row_problem problem;
        if (is_a_row && !has_angles && !witness->has_a_stand_in_zone)
            add_located(&witness->bounds, worker->ways[points]->route, &worker->rows[i]);
        else if (is_a_row && has_angles)
            bounds_add_place(&witness->bounds, worker->rows[i].xyz[0], worker->rows[i].xyz[1]);
        else if (line->kind >= LINE_BAD && has_angles &&
                 row_read(point, line->cells, &row, &problem))
            bounds_add_place(&witness->bounds, row.xyz[0], row.xyz[1]);
        if (is_a_row)
            points++;
    }
}

static void meet_lines(void *data, const struct worker *worker, size_t count) {
    struct witness *witness = data;
    if (witness->goal == LEARN_STATEMENT)
        statement_take_lines(&witness->statement, worker, count);
    else
        take_places(witness, worker, count);
}

static bool disputes_the_zone(const struct message *message) {
    return message_is(message, "title-zone-disagrees") ||
           message_is(message, "comment-zone-disagrees");
}

/* These would be said of the zone that only stands in for the user's, and not of the table. */
static bool blames_the_stand_in(const struct witness *witness, const struct message *message) {
    return witness->has_a_stand_in_zone &&
           (message_is(message, "outside-area") || message_is(message, "hemisphere-disagrees") ||
            message_is(message, "points-outside-brazil"));
}

/* The user must not hear of a zone that only stands in for theirs. That other sheets are left is
 * said once, for the whole workbook. */
static void take_message(void *data, const struct message *message) {
    struct witness *witness = data;
    struct message problem = *message;
    if (witness->has_a_stand_in_zone && disputes_the_zone(message))
        message_reword(&problem, "line %p names a zone, with which %p must agree",
                       AT_LINE(message_locate(message).line), OPTION("--from"));
    if (!message_is(message, "sheets-left") && !blames_the_stand_in(witness, message))
        finding_add_problem(witness->trial.finding, &problem);
}

static void take_refusal(void *data, struct message *refusal) {
    struct witness *witness = data;
    if (refusal->status == SGB_SYSTEM_ERROR)
        witness->trial.finding->is_unreadable = true;
    take_message(witness, refusal);
    if (blames_the_stand_in(witness, refusal))
        *refusal = (struct message){0}; /* so that its remedies are not taken */
}

/* ---- Learning what to give as --from ---- */

/* `sheet` may be NULL. */
static void aim_at_sheet(const struct witness *witness, const char *sheet,
                         struct suggestion *command) {
    if (sheet && witness->sheet_count > 1)
        suggestion_set(command, "sheet", sheet);
    if (witness->extension)
        suggestion_set_extension(command, witness->extension);
}

/* `from` and `sheet` may be NULL. */
static bool probe(struct witness *witness, enum goal goal, const char *from, const char *sheet,
                  struct message *refusal) {
    struct suggestion command;
    suggestion_begin(&command, witness->trial.finding->path);
    if (from)
        suggestion_set(&command, "from", from);
    if (goal == LEARN_PLACES)
        suggestion_set(&command, "datum", STAND_IN_DATUM);
    aim_at_sheet(witness, sheet, &command);
    witness->goal = goal;
    witness->trial.rehearsal.leaves_cells = true;
    const bool ok = trial_probe(&witness->trial, &command, refusal);
    suggestion_free(&command);
    return ok;
}

static struct statement learn_as(struct witness *witness, const char *from, const char *sheet,
                                 struct message *refusal) {
    witness->statement = (struct statement){0};
    probe(witness, LEARN_STATEMENT, from, sheet, refusal);
    return witness->statement;
}

/* Failing rows that lie around Brazil, a header that names coordinates will do. */
static bool holds_points(const struct statement *statement) {
    return statement->sound_rows || (statement->has_a_header && statement->rows);
}

/* Whether the table has points, as angles or as UTM. `refusal` is that of --from by-row, or empty.
 */
static bool learn_statement(struct witness *witness, const char *sheet, struct message *refusal) {
    struct message other_refusal;
    const struct statement first = learn_as(witness, "by-row", sheet, refusal);
    if (!first.sound_rows && !first.is_utm) {
        const struct statement as_utm = learn_as(witness, "by-row/utm", sheet, &other_refusal);
        const bool is_better = as_utm.sound_rows || !holds_points(&first);
        witness->statement = is_better ? as_utm : first;
    }
    return holds_points(&witness->statement);
}

/* ---- One table ---- */

static const sgb_end *end_beside(const struct witness *witness) {
    return witness->beside ? sgb_route_source(witness->beside) : NULL;
}

static void count_by_rows(struct finding *finding, const struct statement *statement) {
    for (size_t i = 0; i < statement->of_rows_count; i++)
        finding_add_system(finding, statement->of_rows[i]->title);
    finding_add_piece(finding, statement->of_rows_count == 1 ? statement->of_rows[0]->name : NULL);
}

/* Returns the name for --from; NULL if nothing gives one. */
static const char *count_by_labels(struct finding *finding, const struct system *own,
                                   const sgb_end *beside) {
    const struct system *of_prj = beside ? system_of_end(beside) : NULL;
    const struct system *system = of_prj ? of_prj : own;
    const bool differ = own && of_prj && own != of_prj;
    if (own)
        finding_add_system(finding, own->title);
    if (of_prj)
        finding_add_system(finding, of_prj->title);
    finding_add_piece(finding, system && !differ ? system->name : NULL);
    if (!system)
        finding_warn(finding, CODED("datum-not-stated",
                                    "unknown datum: no column, heading or title names one"));
    if (differ)
        finding_warn(finding,
                     CODED("prj-disagrees", "its .prj names another datum than the table does"));
    return system ? system->name : NULL;
}

static bool follows_its_prj(const struct witness *witness) {
    const struct statement *statement = &witness->statement;
    const sgb_end *beside = end_beside(witness);
    const sgb_kind kind = statement->is_utm ? SGB_PROJECTED : SGB_GEOGRAPHIC;
    return beside && !statement->of_rows_count && !statement->has_zones && beside->kind == kind;
}

/* `datum` is NULL where only the user knows it. */
static void set_end(struct suggestion *command, const char *option, const char *datum,
                    const struct statement *statement) {
    const bool lacks_a_zone = statement->is_utm && !statement->has_zones;
    const char *form = statement->is_utm ? "/utm" : "";
    char shown[96], tried[96];
    snprintf(shown, sizeof shown, "%s%s", datum ? datum : "DATUM", lacks_a_zone ? "/ZONE" : form);
    snprintf(tried, sizeof tried, "%s%s", datum ? datum : STAND_IN_DATUM,
             lacks_a_zone ? STAND_IN_ZONE : form);
    if (datum && !lacks_a_zone)
        suggestion_set(command, option, shown);
    else
        suggestion_set_blank(command, option, shown, tried);
}

/* Adds what the table states to the finding, and gives the command its ends by that. */
static void take_statement(struct witness *witness, struct suggestion *command) {
    struct finding *finding = witness->trial.finding;
    const struct statement *statement = &witness->statement;
    const char *datum = "by-row";
    if (statement->of_rows_count)
        count_by_rows(finding, statement);
    else
        datum = count_by_labels(finding, statement->labelled, end_beside(witness));
    witness->has_a_stand_in_zone =
        statement->is_utm && !statement->has_zones && !follows_its_prj(witness);
    if (witness->has_a_stand_in_zone)
        finding_warn(finding,
                     CODED("zone-not-stated",
                           "the coordinates are UTM, but no column or heading gives their zone"));
    if (statement->sound_rows < statement->rows)
        finding_warn(finding,
                     CODED("rows-not-in-brazil", "%zu of the first %zu rows do not read as points "
                                                 "around Brazil"),
                     statement->rows - statement->sound_rows, statement->rows);
    if (follows_its_prj(witness)) {
        suggestion_set_target(command, end_beside(witness));
        return;
    }
    set_end(command, "from", datum, statement);
    set_end(command, "to", "sirgas2000", statement);
}

static bool guesses(const struct suggestion *command, const char *option) {
    const struct setting *setting = suggestion_find(command, option);
    return setting && setting->has_blanks;
}

static void try_command(struct witness *witness, struct suggestion *command) {
    struct rehearsal *rehearsal = &witness->trial.rehearsal;
    witness->goal = TRY_COMMAND;
    witness->bounds = (struct bounds){0};
    witness->trial.command = command;
    rehearsal->leaves_cells = command != &witness->trial.finding->command;
    rehearsal->has_stand_ins = guesses(command, "from");
    trial_run(&witness->trial);
    rehearsal->has_stand_ins = false;
    if (guesses(command, "hemisphere") || guesses(command, "angles"))
        witness->bounds = (struct bounds){0};
}

/* Angles tell where the points lie even if the command stopped before the first row, as it does
 * for want of a grid. */
static void take_bounds(struct witness *witness, const char *sheet) {
    struct bounds *whole = &witness->trial.finding->bounds;
    const sgb_area *area = &witness->bounds.area;
    struct message refusal;
    if (!witness->bounds.is_known && !witness->statement.is_utm)
        probe(witness, LEARN_PLACES, STAND_IN_DATUM, sheet, &refusal);
    if (!witness->bounds.is_known)
        return;
    bounds_add_place(whole, area->south, area->west);
    bounds_add_place(whole, area->north, area->east);
}

static bool is_of_an_unread_file(const struct message *refusal) {
    return refusal->status == SGB_SYSTEM_ERROR || message_is(refusal, "cannot-read") ||
           message_is(refusal, "not-text") || message_is(refusal, "workbook-over-limit") ||
           message_is(refusal, "workbook-damaged");
}

/* The reader found coordinates, but stopped at a doubt about their columns. */
static bool is_of_unsettled_columns(const struct message *refusal) {
    static const char codes[] = "columns-ambiguous|reading-ambiguous|height-not-in-metres|"
                                "angle-parts-unclear|hemisphere-column-unclear";
    return refusal->code && name_among(refusal->code, codes);
}

/* `sheet` is NULL for a text table. The finding's command is that of its first table. */
static void inspect_table(struct witness *witness, const char *sheet) {
    struct finding *finding = witness->trial.finding;
    struct message refusal;
    if (!learn_statement(witness, sheet, &refusal)) {
        if (is_of_an_unread_file(&refusal) || is_of_unsettled_columns(&refusal)) {
            finding->is_unreadable = true;
            finding_add_problem(finding, &refusal);
        }
        return;
    }
    struct suggestion of_another;
    suggestion_begin(&of_another, finding->path);
    struct suggestion *command = finding->pieces == 0 ? &finding->command : &of_another;
    aim_at_sheet(witness, sheet, command);
    take_statement(witness, command);
    if (!witness->statement.labelled && message_is(&refusal, "sheet-perhaps-converted"))
        finding_add_problem(finding, &refusal);
    try_command(witness, command);
    take_bounds(witness, sheet);
    suggestion_free(&of_another);
}

/* ---- The file ---- */

static void warn_of_sheets(const struct witness *witness) {
    struct finding *finding = witness->trial.finding;
    if (witness->sheet_count < 2 || finding->pieces == 0)
        return;
    finding_warn(
        finding,
        CODED("several-sheets", "several sheets hold points, and the command converts one%p"),
        witness->can_be_rewritten ? PHRASE(": %p converts all that share its %p",
                                           OPTION("--all-sheets"), OPTION("--from"))
                                  : NULL);
}

static void inspect_book(struct witness *witness) {
    struct finding *finding = witness->trial.finding;
    struct message refusal;
    if (!probe(witness, LEARN_SHEETS, "by-row", NULL, &refusal)) {
        finding->is_unreadable = true;
        finding_add_problem(finding, &refusal);
        return;
    }
    for (const char *name = NULL; (name = text_next_item(&witness->sheet_names, name));)
        inspect_table(witness, name);
    warn_of_sheets(witness);
}

void inspect_sheets(struct finding *finding, rehearser *rehearse) {
    const bool has_sheets = is_a_workbook(finding->path);
    struct message refusal;
    struct witness witness = {.trial = {.finding = finding,
                                        .rehearse = rehearse,
                                        .rehearsal = {.data = &witness,
                                                      .meet_source = meet_source,
                                                      .meet_book = meet_book,
                                                      .meet_table = meet_table,
                                                      .meet_lines = meet_lines,
                                                      .kept_workbook = &witness.workbook},
                                        .take_message = take_message,
                                        .take_refusal = take_refusal}};
    finding->format = has_sheets ? *PHRASE("workbook") : *PHRASE("text");
    probe(&witness, LEARN_LABELS, NULL, NULL, &refusal);
    if (has_sheets)
        inspect_book(&witness);
    else
        inspect_table(&witness, NULL);
    workbook_close(&witness.workbook);
    sgb_route_close(witness.beside);
    text_free(&witness.sheet_names);
}
