/* The reference systems: rows of struct system, described in src/core/catalogue/catalogue.h.
 * Their other spellings are in datums.inc. Codes are public. A code once given never changes its meaning.
 * N_ marks the words that the fronts translate. Files always get the English. */

#define FIGURE(a, rf, name, code) .ellipsoid = {a, 1 / (rf)}, .ellipsoid_name = name, .ellipsoid_code = code
#define GRS67_MODIFIED FIGURE(6378160, 298.25, "GRS 1967 Modified", "7050")
#define NWL_9D FIGURE(6378145, 298.25, "NWL 9D", "7025")
#define WGS_72 FIGURE(6378135, 298.26, "WGS 72", "7043")
#define HAYFORD FIGURE(6378388, 297.0, "International 1924", "7022")
#define WGS_84 FIGURE(6378137, 298.257223563, "WGS 84", "7030")
#define GRS_80 FIGURE(6378137, 298.257222101, "GRS 1980", "7019")

/* Systems that the proj.db patch joins. Their order fixes the codes of the operations: add at the end. */
{.name = "nswc9z2", .title = "NSWC 9Z-2", NWL_9D,
 .datum = "EPSG:6276", .datum_name = "NSWC 9Z-2", .crs = {"EPSG:4276", "SGB:1011", "SGB:1012"},
 .utm_base = 11000, .patched = true, .link = "nswc9z2-1989",
 .summary = N_("TRANSIT Doppler positions from precise ephemerides"), .period = N_("June 1977 to 1986")},
{.name = "nwl10d", .title = "NWL-10D", WGS_72,
 .datum = "SGB:6020", .datum_name = "NWL-10D", .crs = {"SGB:1020", "SGB:1021", "SGB:1022"},
 .utm_base = 12000, .patched = true, .link = "nwl10d-1989",
 .summary = N_("TRANSIT Doppler positions from broadcast ephemerides; often mislabelled WGS 72"),
 .period = N_("from December 1975")},
{.name = "nwl9d", .title = "NWL-9D", NWL_9D,
 /* A Shapefile would read the datum name NWL-9D back as EPSG:6025, which has no transformation. */
 .datum = "SGB:6030", .datum_name = "NWL-9D TRANET", .crs = {"SGB:1030", "SGB:1031", "SGB:1032"},
 .utm_base = 13000, .patched = true, .link = "nwl9d-1978",
 .summary = N_("TRANSIT Doppler positions from precise ephemerides"), .period = N_("October 1971 to June 1977")},
{.name = "corrego", .title = "Corrego Alegre", HAYFORD,
 .datum = "EPSG:6225", .datum_name = "Corrego Alegre 1970-72", .crs = {"EPSG:4225", "SGB:1041", "SGB:1042"},
 .patched = true, .link = "corrego-1983",
 .summary = N_("the Brazilian system before SAD69, moved by parameters"), .period = N_("until SAD69 replaced it")},
{.name = "psad56", .title = "PSAD56", HAYFORD,
 .datum = "EPSG:6248", .datum_name = "Provisional South American Datum 1956",
 .crs = {"EPSG:4248", "SGB:1051", "SGB:1052"}, .patched = true, .link = "psad56-1983",
 .summary = N_("Provisional South American Datum, also called La Canoa"), .period = N_("from 1956")},
{.name = "wgs72", .title = "WGS 72", WGS_72,
 .datum = "EPSG:6322", .datum_name = "World Geodetic System 1972", .crs = {"EPSG:4322", "EPSG:4985", "EPSG:4984"},
 .patched = true, .link = "wgs72-1978",
 .summary = N_("true WGS 72; a broadcast Doppler position so labelled is NWL-10D"), .period = N_("until WGS 84 replaced it")},
{.name = "wgs84-transit", .title = "WGS 84 (Transit)", WGS_84,
 .datum = "EPSG:1166", .datum_name = "World Geodetic System 1984 (Transit)",
 .crs = {"EPSG:8888", "EPSG:7816", "EPSG:7815"}, .patched = true, .link = "wgs84-1989",
 .summary = N_("WGS 84 as first realised"), .period = N_("1987 to 1993")},
{.name = "sad69", .title = "SAD69", GRS67_MODIFIED,
 .datum = "EPSG:6618", .datum_name = "South American Datum 1969", .crs = {"EPSG:4618", "SGB:1001", "SGB:1002"},
 .patched = true,
 .summary = N_("the Brazilian system with origin at Chuá, as measured by satellite"),
 .period = N_("from 1979 until SIRGAS2000 replaced it")},
{.name = "sirgas2000", .title = "SIRGAS 2000", GRS_80,
 .datum = "EPSG:6674", .datum_name = "Sistema de Referencia Geocentrico para las AmericaS 2000",
 .crs = {"EPSG:4674", "EPSG:4989", "EPSG:4988"}, .patched = true, .modern = true, .link = "sirgas2000-2005",
 .summary = N_("today's Brazilian system: ITRF2000 at epoch 2000.4"), .period = N_("from 2005")},
{.name = "wgs84", .title = "WGS 84", WGS_84,
 .datum = "EPSG:6326", .datum_name = "World Geodetic System 1984", .crs = {"EPSG:4326", "EPSG:4979", "EPSG:4978"},
 .patched = true, .modern = true, .link = "wgs84-sirgas2000",
 .summary = N_("WGS 84 with the geocentric coordinates of SIRGAS2000"), .period = N_("from 1994")},

/* The classical networks, which carry the distortion of their triangulation. */
{.name = "sad69-classic", .title = N_("SAD69 classical network"),
 GRS67_MODIFIED, .datum = "EPSG:6618", .datum_name = "South American Datum 1969", .crs = {"EPSG:4618"},
 .base = "sad69", .link = "progrid-sad69",
 .summary = N_("SAD69 marks of the classical triangulation"), .period = N_("as adjusted before 1996")},
{.name = "sad69-96", .title = "SAD69(96)", GRS67_MODIFIED,
 .datum = "EPSG:1075", .datum_name = "South American Datum 1969(96)", .crs = {"EPSG:5527"},
 .base = "sad69", .link = "progrid-sad96",
 .summary = N_("SAD69 marks of the readjusted classical triangulation"), .period = N_("adjustment of 1996")},
{.name = "corrego-7072", .title = "Corrego Alegre 1970-72",
 HAYFORD, .datum = "EPSG:6225", .datum_name = "Corrego Alegre 1970-72", .crs = {"EPSG:4225"},
 .base = "corrego", .link = "progrid-ca7072",
 .summary = N_("Córrego Alegre marks of the classical triangulation"), .period = N_("adjustments of 1970 and 1972")},
{.name = "corrego-61", .title = "Corrego Alegre 1961", HAYFORD,
 .datum = "EPSG:1074", .datum_name = "Corrego Alegre 1961", .crs = {"EPSG:5524"},
 .base = "corrego", .link = "progrid-ca61",
 .summary = N_("Córrego Alegre marks of the classical triangulation"), .period = N_("adjustment of 1961")},

/* Other systems in Brazilian records. */
{.name = "aratu", .title = "Aratu", HAYFORD, .datum = "EPSG:6208", .datum_name = "Aratu", .crs = {"EPSG:4208"},
 .link = "aratu-basins", .summary = N_("Petrobras's system for the coastal and offshore basins"), .period = N_("until SIRGAS2000 replaced it")},
{.name = "chua", .title = "Chua", HAYFORD, .datum = "EPSG:6224", .datum_name = "Chua", .crs = {"EPSG:4224"},
 .link = "chua-regions", .summary = N_("Astro Chuá, the datum of the Distrito Federal's SICAD"), .period = N_("until SIRGAS2000 replaced it")},
{.name = "sirgas1995", .title = "SIRGAS 1995", GRS_80, .datum = "EPSG:6170",
 .datum_name = "Sistema de Referencia Geocentrico para America del Sur 1995",
 .crs = {"EPSG:4170", "EPSG:4975", "EPSG:4974"}, .modern = true, .link = "sirgas1995-plate", .area = {SIRGAS1995_AREA},
 .summary = N_("the first SIRGAS: ITRF94 at epoch 1995.4"), .period = N_("until SIRGAS2000 replaced it")},

#define ITRF_FRAME(short_year, year, datum_code, c2d, c3d, cxyz, solution, ...) \
{.name = "itrf" #short_year, .title = "ITRF" #short_year, GRS_80, \
 .datum = "EPSG:" #datum_code, .datum_name = "International Terrestrial Reference Frame " #year, \
 .crs = {"EPSG:" #c2d, "EPSG:" #c3d, "EPSG:" #cxyz}, .modern = true, .dynamic = true, .link = __VA_ARGS__, \
 .summary = N_("International Terrestrial Reference Frame; coordinates have an epoch"), .period = solution}
ITRF_FRAME(2020, 2020, 1322, 9990, 9989, 9988, N_("solution of 2020"), "itrf2008-itrf2020", .area = {WHOLE_WORLD}),
ITRF_FRAME(2014, 2014, 1165, 9000, 7912, 7789, N_("solution of 2014"), "itrf2008-itrf2014", .area = {WHOLE_WORLD}),
ITRF_FRAME(2008, 2008, 1061, 8999, 7911, 5332, N_("solution of 2008"), "itrf2008-itrf2000"),
ITRF_FRAME(2005, 2005, 6896, 8998, 7910, 4896, N_("solution of 2005"), "itrf2008-itrf2005"),
ITRF_FRAME(2000, 2000, 6656, 8997, 7909, 4919, N_("solution of 2000"), "itrf2000-sirgas2000"),
ITRF_FRAME(97, 1997, 6655, 8996, 7908, 4918, N_("solution of 1997"), "itrf2008-itrf97"),
ITRF_FRAME(96, 1996, 6654, 8995, 7907, 4917, N_("solution of 1996"), "itrf2008-itrf96"),
ITRF_FRAME(94, 1994, 6653, 8994, 7906, 4916, N_("solution of 1994"), "itrf2008-itrf94"),
ITRF_FRAME(93, 1993, 6652, 8993, 7905, 4915, N_("solution of 1993"), "itrf2008-itrf93"),
ITRF_FRAME(92, 1992, 6651, 8992, 7904, 4914, N_("solution of 1992"), "itrf2008-itrf92"),
ITRF_FRAME(91, 1991, 6650, 8991, 7903, 4913, N_("solution of 1991"), "itrf2008-itrf91"),
ITRF_FRAME(90, 1990, 6649, 8990, 7902, 4912, N_("solution of 1990"), "itrf2008-itrf90"),
ITRF_FRAME(89, 1989, 6648, 8989, 7901, 4911, N_("solution of 1989"), "itrf2008-itrf89"),
ITRF_FRAME(88, 1988, 6647, 8988, 7900, 4910, N_("solution of 1988"), "itrf2008-itrf88"),
