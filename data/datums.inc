/* Datums as definitions name them: rows of struct datum, described in src/catalogue/datum.h.
 * Spellings match whatever their case, accents and punctuation, and with Esri's D_ or GCS_ before
 * them. The proj.db patch adds those of the guarded datums as aliases. */

{.code = "EPSG:6618", .old_code = "EPSG:6291", .system = "sad69", .family = "SAD69", .crs = "EPSG:4618", .guarded = true,
 .spellings = "South American Datum 1969|SOUTH_AMERICAN_1969|SAD69|SAD_69|SAD_1969|SAD 1969 (Mean)|SAD_69_Brazil|"
              "SAD_1969_Brazil|SAD69_IBGE|South_American_1969_Mean|South_American_1969_Brazil|South_America_1969|"
              "South_American_69|South_American_Datum_69|South_American_Datum_of_1969|Datum_Sul_Americano_1969|"
              "Datum_Sul_Americano_de_1969"},
{.code = "EPSG:1075", .system = "sad69-96", .family = "SAD69", .crs = "EPSG:5527", .guarded = true,
 .spellings = "South American Datum 1969(96)|SAD69_96|SAD_1969_96|SAD_96|South_American_1969_96"},
{.code = "EPSG:6225", .system = "corrego", .family = "Corrego Alegre", .crs = "EPSG:4225", .guarded = true, .words = "corrego|alegre",
 .spellings = "Corrego Alegre 1970-72|Corrego_Alegre|Córrego_Alegre|Corrego_Alegre_Brazil|Corrego_Alegre_70_72|"
              "Corrego_Alegre_1970_1972|Corrego_Alegre_MG"},
{.code = "EPSG:1074", .system = "corrego-61", .family = "Corrego Alegre", .crs = "EPSG:5524", .guarded = true,
 .spellings = "Corrego Alegre 1961|Corrego_Alegre_61"},
{.code = "EPSG:6208", .system = "aratu", .family = "Aratu", .crs = "EPSG:4208", .guarded = true, .words = "aratu", .regional = true,
 .spellings = "Aratu|Datum_Aratu|Aratu_Brazil"},
{.code = "EPSG:6224", .system = "chua", .family = "Chua", .crs = "EPSG:4224", .guarded = true, .words = "chua|sicad", .regional = true,
 .spellings = "Chua|Astro_Chua|Chua_Astro|Astro_Datum_Chua|SICAD"},
{.code = "EPSG:6276", .system = "nswc9z2", .family = "NSWC 9Z-2", .crs = "EPSG:4276", .guarded = true, .words = "nswc",
 .spellings = "NSWC 9Z-2|NSWC_9Z2"},
{.code = "SGB:6020", .system = "nwl10d", .family = "NWL-10D", .crs = "SGB:1020", .guarded = true, .words = "10d|nwl10d",
 .spellings = "NWL-10D"},
{.code = "SGB:6030", .system = "nwl9d", .family = "NWL-9D", .crs = "SGB:1030", .guarded = true,
 .spellings = "NWL-9D TRANET|NWL_9D"},
