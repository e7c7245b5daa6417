/* The transformations: rows of struct transformation, described in src/core/catalogue/catalogue.h. */

#define UNPUBLISHED .accuracy = NAN, .accuracy_basis = N_("none published")

#define SET_1989 .to = "sad69", .helmert = {.shift = {66.87, -4.37, 38.52}}, .sigma = {0.43, 0.44, 0.40}, \
    .accuracy = 0.73, .period = N_("from February 1989"), \
    .accuracy_basis = N_("root sum of squares of the published sigmas of the translation; the error of the record itself comes on top")
#define SET_1978 .helmert = {.shift = {80.80, 14.81, 44.01}}
#define STUDY_1978 N_("IBGE's 1978 Doppler study")

{.id = "nswc9z2-1989", .method = METHOD_STC, .from = "nswc9z2", SET_1989, .source = "IBGE R.PR 23/1989, 3.3.1"},
{.id = "nwl10d-1989", .method = METHOD_STC, .from = "nwl10d", SET_1989, .source = "IBGE R.PR 23/1989, 3.3.1"},
{.id = "wgs84-1989", .method = METHOD_HELMERT, .from = "wgs84-transit", .also_from = "wgs84", SET_1989,
 .source = "IBGE R.PR 23/1989, 3.3.2"},
{.id = "sirgas2000-2005", .method = METHOD_HELMERT, .from = "sirgas2000", .to = "sad69",
 .helmert = {.shift = {67.35, -3.88, 38.22}}, .source = "IBGE R.PR 1/2005", .period = N_("from 2005"),
 .accuracy = 5, .accuracy_basis = N_("EPSG's figure for the same translation, EPSG:15485; IBGE publishes none")},
{.id = "wgs84-sirgas2000", .method = METHOD_HELMERT, .from = "wgs84", .to = "sirgas2000",
 .source = N_("same geocentric coordinates, as in EPSG:15894"), .period = N_("from 1994"),
 .accuracy = 1, .accuracy_basis = N_("EPSG's figure, EPSG:15894")},
{.id = "corrego-1983", .method = METHOD_MOLODENSKY, .from = "corrego", .to = "sad69",
 .helmert = {.shift = {-138.70, 164.40, 34.40}}, .source = N_("IBGE R.PR 22/1983, Appendix II, 2.1 and 2.2"),
 .period = N_("from July 1983"),
 .accuracy = 5, .accuracy_basis = N_("EPSG's figure for the same numbers, EPSG:6191; IBGE publishes none")},
{.id = "psad56-1983", .method = METHOD_MOLODENSKY, .from = "psad56", .to = "sad69",
 .helmert = {.shift = {-225, 102, -326}}, .source = N_("IBGE R.PR 22/1983, Appendix II, 2.7 and 2.8"),
 .period = N_("from July 1983"), .only_in_brazil = true, UNPUBLISHED},
{.id = "nswc9z2-1983", .method = METHOD_MOLODENSKY, .from = "nswc9z2", .to = "sad69", SET_1978,
 .source = N_("IBGE R.PR 22/1983, Appendix II, 2.3 and 2.4"), .period = N_("July 1983 to February 1989"),
 .replaced = true, UNPUBLISHED},
{.id = "nwl10d-1983", .method = METHOD_MOLODENSKY, .from = "nwl10d", .to = "sad69",
 .helmert = {.shift = {75.92, 18.85, 39.05}}, .source = N_("IBGE R.PR 22/1983, Appendix II, 2.5 and 2.6"),
 .period = N_("July 1983 to February 1989"), .replaced = true, UNPUBLISHED},
{.id = "nwl9d-1978", .method = METHOD_MOLODENSKY, .from = "nwl9d", .to = "sad69", SET_1978,
 .source = N_("IBGE's 1978 Doppler study, 20 stations"), .period = N_("from 1978"), .accuracy = 4.8,
 .accuracy_basis = N_("root sum of squares of the study's mean absolute misses: 0.081 and 0.100 arcsecond, 2.8 m")},
{.id = "nwl9d-dma", .method = METHOD_MOLODENSKY, .from = "nwl9d", .to = "sad69",
 .helmert = {.shift = {78.48, 0.46, 47.48}}, .source = N_("US Defense Mapping Agency, from 3 stations outside Brazil"),
 .period = N_("until 1977"), .replaced = true, UNPUBLISHED},
{.id = "wgs72-1978", .method = METHOD_MOLODENSKY, .from = "wgs72", .to = "sad69",
 .helmert = {.shift = {78.64, 5.87, 42.76}}, .source = STUDY_1978, .period = N_("from 1978"), UNPUBLISHED},
{.id = "wgs72-dma", .method = METHOD_MOLODENSKY, .from = "wgs72", .to = "sad69",
 .helmert = {.shift = {77, -3, 45}}, .source = N_("US Defense Mapping Agency, 1974"), .period = N_("1974 to 1978"),
 .replaced = true, UNPUBLISHED},
{.id = "nwl9d-wgs72", .method = METHOD_DIRECT, .from = "nwl9d", .to = "wgs72", .dlon_arcsec = 0.260, .dh = -5.27,
 .source = STUDY_1978, .period = N_("from 1978"), UNPUBLISHED},

#define PROGRID(name, system, stem, own_name, metres, epsg, to_wgs84, basis) \
{.id = name, .method = METHOD_GRID, .from = system, .to = "sirgas2000", .grid = "br_ibge_" stem ".tif", \
 .ibge_file = stem, .grid_name = own_name, .codes = "EPSG:" #epsg "|EPSG:" #to_wgs84, \
 .source = "IBGE ProGriD, br_ibge_" stem ".tif", .period = N_("grid of 2008"), .accuracy = metres, \
 .accuracy_basis = basis}
PROGRID("progrid-sad69", "sad69-classic", "SAD69_003", "PSAD69", 1, 5528, 5542,
        N_("EPSG's figure, EPSG:5528; the grid holds a sigma for each point")),
PROGRID("progrid-sad96", "sad69-96", "SAD96_003", "PSAD96", 0.5, 5529, 5543,
        N_("EPSG's figure, EPSG:5529; the grid holds a sigma for each point")),
PROGRID("progrid-ca7072", "corrego-7072", "CA7072_003", "pca7072", 2, 5526, 5541,
        N_("EPSG's figure, EPSG:5526; the grid holds a sigma for each point")),
PROGRID("progrid-ca61", "corrego-61", "CA61_003", "pca61", 2, 5525, 5540,
        N_("EPSG's figure, EPSG:5525; the grid holds a sigma for each point")),

/* Where areas overlap the first region serves, as in PROJ 9.1. Each goes by its EPSG code. */
{.id = "aratu-basins", .method = METHOD_REGIONS, .from = "aratu", .to = "sirgas2000",
 .regions = "EPSG:5066|EPSG:5050|EPSG:5064|EPSG:5062|EPSG:5052|EPSG:5054|EPSG:5056|EPSG:5058|EPSG:5060",
 .source = N_("EPSG, one translation for each basin"), .period = N_("not stated"),
 .accuracy = 0.5, .accuracy_basis = N_("EPSG's figure for each basin")},
{.id = "chua-regions", .method = METHOD_REGIONS, .from = "chua", .to = "sirgas2000", .regions = "EPSG:4069|EPSG:1131",
 .source = N_("EPSG, one translation for the Distrito Federal and one for Paraguay"), .period = N_("not stated"),
 .accuracy = 5, .accuracy_basis = N_("EPSG's figure for the Distrito Federal")},
#define REGION(epsg, system, place, dx, dy, dz, metres, ...) \
{.id = "EPSG:" #epsg, .method = METHOD_HELMERT, .from = system, .to = "sirgas2000", .helmert = {.shift = {dx, dy, dz}}, \
 .area = {__VA_ARGS__}, .source = place, .period = N_("not stated"), .accuracy = metres, .accuracy_basis = N_("EPSG's figure")}
REGION(5050, "aratu", N_("Santos and Pelotas basins"), -157.84, 308.54, -146.60, 0.5, -35.71, -22.66, -53.38, -40.20),
REGION(5052, "aratu", N_("Campos basin"), -160.31, 314.82, -142.25, 0.5, -25.91, -20.45, -42.04, -37.11),
REGION(5054, "aratu", N_("Espírito Santo and Mucuri basins"), -161.11, 310.25, -144.64, 0.5, -22.04, -17.59, -40.37, -35.18),
REGION(5056, "aratu", N_("Cumuruxatiba, Jequitinhonha and Camamu-Almada basins"), -160.40, 302.29, -144.19, 0.5, -17.70, -13.01, -39.22, -34.60),
REGION(5058, "aratu", N_("Recôncavo and Jacuípe basins"), -153.54, 302.33, -152.37, 0.5, -13.57, -11.18, -39.09, -35.31),
REGION(5060, "aratu", N_("Tucano and Jatobá basins"), -151.50, 300.09, -151.15, 0.5, -12.27, -8.39, -39.14, -37.09),
REGION(5062, "aratu", N_("Sergipe and Alagoas basins"), -156.80, 298.41, -147.41, 0.5, -13.58, -8.73, -37.34, -32.01),
REGION(5064, "aratu", N_("Paraíba-Pernambuco basin"), -157.40, 295.05, -150.19, 0.5, -10.17, -4.60, -35.10, -29.13),
REGION(5066, "aratu", N_("Potiguar, Ceará and Barreirinhas basins"), -151.99, 287.04, -147.45, 0.5, -6.50, 4.26, -44.79, -26.00),
REGION(4069, "chua", N_("the whole Distrito Federal"), -144.35, 242.88, -33.20, 5, DISTRITO_FEDERAL),
REGION(1131, "chua", N_("northern Paraguay"), -134, 229, -29, 12, -22.00, -19.29, -62.57, -57.81),

{.id = "sirgas1995-plate", .method = METHOD_PLATE, .from = "sirgas1995", .to = "sirgas2000", .area = {SIRGAS1995_AREA},
 .source = N_("EPSG:9051, the IERS's table and the ITRF2008 plate motion model (Altamimi, Métivier and Collilieux, 2012)"),
 .period = N_("from 2005"), .accuracy = NAN,
 .accuracy_basis = N_("none published; the shift is under 0.1 m")},

{.id = "itrf2000-sirgas2000", .method = METHOD_HELMERT, .from = "itrf2000", .to = "sirgas2000",
 .source = N_("IBGE R.PR 1/2005: SIRGAS2000 is ITRF2000 at epoch 2000.4"), .period = N_("from 2005"),
 .accuracy = 0, .accuracy_basis = N_("exact by definition")},

/* Position vector; millimetres, parts per billion and 0.001", then the same a year. */
#define MM(tx, ty, tz, d, rx, ry, rz) \
    {{(tx) / 1e3, (ty) / 1e3, (tz) / 1e3}, {(rx) / 1e3, (ry) / 1e3, (rz) / 1e3}, (d) / 1e3}
#define ITRF(frame, at_2000, yearly) \
{.id = "itrf2008-" frame, .method = METHOD_HELMERT, .from = "itrf2008", .to = frame, .helmert = at_2000, \
 .rate = yearly, .epoch = 2000.0, .source = N_("IERS, transformation parameters from ITRF2008 to past ITRFs"), \
 .period = N_("any epoch"), .accuracy = NAN, .accuracy_basis = N_("none in the table")}
#define LATER_ITRF(frame, origin, year, at_epoch, yearly) \
{.id = "itrf2008-" frame, .method = METHOD_HELMERT, .from = "itrf2008", .to = frame, .helmert = at_epoch, \
 .rate = yearly, .epoch = year, .area = {WHOLE_WORLD}, .source = origin, .period = N_("any epoch"), \
 .accuracy = 0.01, .accuracy_basis = N_("EPSG's figure")}
LATER_ITRF("itrf2020", N_("IERS, as EPSG:9992"), 2015.0, MM(-0.2, -1.0, -3.3, 0.29, 0, 0, 0), MM(0, 0.1, -0.1, -0.03, 0, 0, 0)),
LATER_ITRF("itrf2014", N_("IERS, as EPSG:7790"), 2010.0, MM(-1.6, -1.9, -2.4, 0.02, 0, 0, 0), MM(0, 0, 0.1, -0.03, 0, 0, 0)),
#define ITRF97_VALUES MM(4.8, 2.6, -33.2, 2.92, 0, 0, 0.06)
#define ITRF97_RATES MM(0.1, -0.5, -3.2, 0.09, 0, 0, 0.02)
ITRF("itrf2005", MM(-2.0, -0.9, -4.7, 0.94, 0, 0, 0), MM(0.3, 0, 0, 0, 0, 0, 0)),
ITRF("itrf2000", MM(-1.9, -1.7, -10.5, 1.34, 0, 0, 0), MM(0.1, 0.1, -1.8, 0.08, 0, 0, 0)),
ITRF("itrf97", ITRF97_VALUES, ITRF97_RATES),
ITRF("itrf96", ITRF97_VALUES, ITRF97_RATES),
ITRF("itrf94", ITRF97_VALUES, ITRF97_RATES),
ITRF("itrf93", MM(-24.0, 2.4, -38.6, 3.41, -1.71, -1.48, -0.30), MM(-2.8, -0.1, -2.4, 0.09, -0.11, -0.19, 0.07)),
ITRF("itrf92", MM(12.8, 4.6, -41.2, 2.21, 0, 0, 0.06), ITRF97_RATES),
ITRF("itrf91", MM(24.8, 18.6, -47.2, 3.61, 0, 0, 0.06), ITRF97_RATES),
ITRF("itrf90", MM(22.8, 14.6, -63.2, 3.91, 0, 0, 0.06), ITRF97_RATES),
ITRF("itrf89", MM(27.8, 38.6, -101.2, 7.31, 0, 0, 0.06), ITRF97_RATES),
ITRF("itrf88", MM(22.8, 2.6, -125.2, 10.41, 0.10, 0, 0.06), ITRF97_RATES),
