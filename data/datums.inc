/* How records name each system: rows of struct datum, described in src/core/catalogue/datum.h.
 *
 * Spellings match whatever their case, accents and punctuation, and with Esri's D_ or GCS_ before
 * them. PROJ is stricter, so a spelling may stand twice: the proj.db patch adds those with an
 * underscore as aliases of the datum, and the rest as aliases of its 2D CRS too. */

{.system = "sad69", .codes = "EPSG:6618|EPSG:6291", .family = "SAD69", .guarded = true,
 .spellings = "SAD-69|SAD 1969|SAD 1969 (Mean)|SOUTH_AMERICAN_1969|SAD_69|SAD_1969|SAD_69_Brazil|SAD_1969_Brazil|"
              "SAD69_IBGE|South_American_1969_Mean|South_American_1969_Brazil|South_America_1969|South_American_69|"
              "South_American_Datum_69|South_American_Datum_of_1969|Datum_Sul_Americano_1969|Datum_Sul_Americano_de_1969"},
{.system = "sad69-96", .codes = "EPSG:1075", .family = "SAD69", .guarded = true,
 .spellings = "SAD96|SAD69/96 rede clássica|SAD69_96|SAD_1969_96|SAD_96|South_American_1969_96"},
{.system = "sad69-classic", .family = "SAD69", .spellings = "SAD69 rede clássica|SAD69 clássico"},
{.system = "corrego", .codes = "EPSG:6225", .family = "Córrego Alegre", .guarded = true, .words = "corrego|alegre",
 .spellings = "Córrego Alegre|Corrego_Alegre|Córrego_Alegre|Corrego_Alegre_Brazil|Corrego_Alegre_MG"},
{.system = "corrego-7072", .family = "Córrego Alegre", .guarded = true,
 .spellings = "CA7072|Corrego_Alegre_70_72|Corrego_Alegre_1970_1972"},
{.system = "corrego-61", .codes = "EPSG:1074", .family = "Córrego Alegre", .guarded = true,
 .spellings = "CA61|Córrego Alegre 61|Corrego_Alegre_61"},
{.system = "aratu", .codes = "EPSG:6208", .family = "Aratu", .guarded = true, .words = "aratu",
 .spellings = "Datum_Aratu|Aratu_Brazil"},
{.system = "chua", .codes = "EPSG:6224", .family = "Chuá", .guarded = true, .words = "chua|sicad",
 .spellings = "SICAD|Astro_Chua|Chua_Astro|Astro_Datum_Chua"},
{.system = "nswc9z2", .codes = "EPSG:6276", .family = "NSWC 9Z-2", .guarded = true, .words = "nswc",
 .spellings = "NSWC-9Z2|NSWC-9Z-2|NSWC_9Z2"},
{.system = "nwl10d", .codes = "SGB:6020", .family = "NWL-10D", .guarded = true, .words = "10d|nwl10d",
 .spellings = "NWL 10D|NWL-10-D"},
{.system = "nwl9d", .codes = "SGB:6030", .family = "NWL-9D", .guarded = true, .spellings = "NWL 9D|NWL_9D"},
{.system = "psad56", .codes = "EPSG:6248", .family = "PSAD56", .words = "psad56|psad|canoa",
 .spellings = "PSAD-56|La Canoa|PSAD_1956|Provisional_S_American_1956|Provisional_South_American_1956"},
{.system = "wgs72", .codes = "EPSG:6322", .family = "WGS 72", .spellings = "WGS-72|WGS_1972"},
{.system = "sirgas2000", .codes = "EPSG:6674", .family = "SIRGAS2000", .words = "sirgas|sirgas2000",
 .spellings = "SIRGAS-2000|Sistema de Referencia Geocentrico para America del Sur 2000|"
              "Sistema de Referência Geocêntrico para as Américas 2000"},
{.system = "sirgas1995", .codes = "EPSG:6170", .family = "SIRGAS 1995", .spellings = "SIRGAS 95"},
{.system = "wgs84", .codes = "EPSG:6326", .family = "WGS 84", .spellings = "WGS-84|WGS 1984|World Geodetic System 1984 ensemble"},

/* The IGS realises each ITRF under a name of its own, which IBGE-PPP's reports use. */
{.system = "itrf2020", .codes = "EPSG:1322|EPSG:1333", .family = "ITRF2020", .spellings = "ITRF20|IGS20|IGb20"},
{.system = "itrf2014", .codes = "EPSG:1165|EPSG:1191|EPSG:1272", .family = "ITRF2014", .spellings = "ITRF14|IGS14|IGb14"},
{.system = "itrf2008", .codes = "EPSG:1061|EPSG:1141|EPSG:1248", .family = "ITRF2008", .spellings = "ITRF08|IGS08|IGb08"},
{.system = "itrf2005", .family = "ITRF2005", .spellings = "ITRF05|IGS05"},
{.system = "itrf2000", .family = "ITRF2000", .spellings = "ITRF00|IGS00|IGb00"},
#define OLD_ITRF(short_year) {.system = "itrf" #short_year, .family = "ITRF" #short_year, .spellings = "ITRF 19" #short_year}
OLD_ITRF(97), OLD_ITRF(96), OLD_ITRF(94), OLD_ITRF(93), OLD_ITRF(92), OLD_ITRF(91), OLD_ITRF(90), OLD_ITRF(89), OLD_ITRF(88),
