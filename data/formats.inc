/* The formats of files: rows of struct file_format, described in src/core/catalogue/formats.h.
 * An extension stands in one row only. Messages list the written formats in the order of the rows.
 * A title that is more than a proper name stands in N_, to be translated. */

#define ZIP "PK\3\4"
#define COMPOUND_FILE "\xD0\xCF\x11\xE0"

/* Sidecars that hold a CRS. */
#define LABELS "prj|qpj"
/* What programs look for beside any raster. A .tab counts only if all it does is place the raster. */
#define BESIDE_RASTERS LABELS "|wld|aux|rrd|tab"
/* Sidecars that may also be files in their own right, as a .dbf may be a table. */
#define USEFUL_ALONE "dbf|dat|map|mid|xsd|hdr"
/* Sidecars that prove their main file was there, even after it is deleted. The txt is our .sgb.txt. */
#define REMAINS "shx|id|txt"
/* Sidecars of any format that add to its whole name, as in carta.tif.ovr. */
#define SUFFIXES PROVENANCE_SUFFIX "|.aux.xml|.aux|.xml|.ovr|.ovr.aux.xml|.msk|.msk.ovr|.msk.aux.xml|" \
    ".vat.dbf|.vat.cpg|-journal|-wal|-shm"
/* A name with one of these endings is a sidecar's, even where its main file is missing. */
#define SIDECAR_ENDINGS PROVENANCE_SUFFIX "|.aux.xml|.shp.xml|.ovr|.msk"

/* ---- Layers that are read and written ---- */

{.title = "GeoPackage", .family = FAMILY_LAYER, .extensions = "gpkg", .is_told_by_name = true,
 .driver = "GPKG", .sought = SOUGHT,
 .is_written = true, .holds_layers = true, .holds_ids = true, .holds_metadata = true},
{.title = N_("a Shapefile"), .family = FAMILY_LAYER, .extensions = "shp", .is_told_by_name = true,
 .sidecars = LABELS "|shx|dbf|cpg|qix|sbn|sbx|fbn|fbx|ain|aih|ixs|mxs|idm|ind",
 .driver = "ESRI Shapefile", .sought = SOUGHT, .keeps_crs_in_prj = true,
 .is_written = true, .is_read_with_prj = true, .has_one_type = true},
{.title = "GeoJSON", .family = FAMILY_LAYER, .extensions = "geojson", .generic_extensions = "json", .first_word = "{",
 .driver = "GeoJSON", .other_drivers = "ESRIJSON", .sought = SOUGHT, .label = LABEL_WGS84, .may_define_a_crs = true,
 .is_written = true, .may_name_a_table = true, .holds_ids = true},
{.title = "KML", .family = FAMILY_LAYER, .extensions = "kml|kmz", .first_word = "<", .magic = ZIP,
 .driver = "LIBKML", .other_drivers = "KML", .sought = SOUGHT, .label = LABEL_WGS84,
 .is_written = true, .holds_layers = true},
{.title = "DXF", .family = FAMILY_LAYER, .extensions = "dxf", .is_told_by_name = true,
 .optional_sidecars = LABELS "|wld", .driver = "DXF", .sought = SOUGHT, .label = LABEL_NONE,
 .is_written = true, .needs_geometry = true},
{.title = "MapInfo", .family = FAMILY_LAYER, .extensions = "tab", .first_word = "!table",
 .sidecars = "dat|map|id|ind", .driver = "MapInfo File", .sought = SOUGHT,
 .is_written = true, .may_name_a_table = true, .is_flat = true, .needs_bounds = true},
{.title = "MapInfo", .family = FAMILY_LAYER, .extensions = "mif", .first_word = "version",
 .sidecars = "mid", .driver = "MapInfo File", .sought = SOUGHT,
 .is_written = true, .is_flat = true},
{.title = "FlatGeobuf", .family = FAMILY_LAYER, .extensions = "fgb", .driver = "FlatGeobuf", .sought = SOUGHT,
 .is_written = true, .layer_option = "SPATIAL_INDEX=NO", .needs_geometry = true},
{.title = "GML", .family = FAMILY_LAYER, .extensions = "gml", .first_word = "<",
 .sidecars = "xsd|gfs", .driver = "GML", .sought = SOUGHT,
 .is_written = true, .holds_layers = true},

/* ---- Layers that are only read ---- */

{.title = N_("GeoJSON sequence"), .family = FAMILY_LAYER, .extensions = "geojsonl|geojsons", .first_word = "{",
 .driver = "GeoJSONSeq", .label = LABEL_WGS84},
{.title = "TopoJSON", .family = FAMILY_LAYER, .extensions = "topojson", .first_word = "{", .driver = "TopoJSON"},
{.title = "GPX", .family = FAMILY_LAYER, .extensions = "gpx", .first_word = "<",
 .driver = "GPX", .sought = SOUGHT, .label = LABEL_WGS84},
{.title = "DGN", .family = FAMILY_LAYER, .extensions = "dgn",
 .optional_sidecars = LABELS "|wld", .driver = "DGN", .sought = SOUGHT, .label = LABEL_NONE},
{.title = "SQLite", .family = FAMILY_LAYER, .extensions = "sqlite", .driver = "SQLite", .sought = SOUGHT_QUIETLY},
{.title = N_("file geodatabase"), .family = FAMILY_LAYER, .extensions = "gdb", .is_a_folder = true,
 .driver = "OpenFileGDB"},
{.title = N_("Idrisi vector"), .family = FAMILY_LAYER, .extensions = "vct", .driver = "Idrisi"},

/* GDAL picks a driver by what these hold. */
{.title = "XML", .family = FAMILY_LAYER, .extensions = "xml", .first_word = "<"},
{.title = "zip", .family = FAMILY_LAYER, .extensions = "zip", .magic = ZIP, .sought = SOUGHT_QUIETLY},
{.title = N_("zipped Shapefile"), .family = FAMILY_LAYER, .extensions = "shz", .magic = ZIP},

/* No driver reads it. The row keeps its sidecars from being taken for another file's. */
{.title = "DWG", .family = FAMILY_LAYER, .extensions = "dwg", .optional_sidecars = LABELS "|wld", .label = LABEL_NONE},

/* ---- Rasters that are read and written ---- */

#define PICTURE .family = FAMILY_RASTER, .sidecars = LABELS "|wld", .optional_sidecars = BESIDE_RASTERS, \
    .sought = SOUGHT_IF_PLACED

{.title = "GeoTIFF", .family = FAMILY_RASTER, .extensions = "tif|tiff", .is_told_by_name = true,
 .optional_sidecars = BESIDE_RASTERS "|rpb", .world_files = "tfw|tifw|tiffw",
 .driver = "GTiff", .other_drivers = "COG", .sought = SOUGHT,
 .is_written = true, .holds_metadata = true, .holds_overviews = true},
/* ENVI gives its rasters this extension too. */
{.title = "Erdas Imagine", .family = FAMILY_RASTER, .extensions = "img", .header = "hdr", .header_words = {"ENVI"},
 .sidecars = "ige|rrd|rde|hdr", .optional_sidecars = BESIDE_RASTERS, .world_files = "igw|imgw",
 .driver = "HFA", .sought = SOUGHT,
 .is_written = true, .holds_metadata = true, .holds_overviews = true},
{.title = "PNG", PICTURE, .extensions = "png", .world_files = "pgw|pngw", .driver = "PNG", .is_written = true},

/* ---- Rasters that are only read ---- */

#define RAW_PIXELS .family = FAMILY_RASTER, .header = "hdr", .sidecars = LABELS "|hdr|stx|sta|clr", \
    .optional_sidecars = BESIDE_RASTERS

{.title = "JPEG", PICTURE, .extensions = "jpg|jpeg", .world_files = "jgw|jpgw|jpegw", .driver = "JPEG"},
{.title = "BMP", PICTURE, .extensions = "bmp", .world_files = "bpw|bmpw", .driver = "BMP"},
{.title = "GIF", PICTURE, .extensions = "gif", .world_files = "gfw|gifw", .driver = "GIF", .other_drivers = "BIGGIF"},
{.title = "JPEG 2000", .family = FAMILY_RASTER, .extensions = "jp2",
 .optional_sidecars = BESIDE_RASTERS, .world_files = "j2w|jp2w",
 .driver = "JP2OpenJPEG", .other_drivers = "JP2ECW", .sought = SOUGHT},
{.title = "ECW", .family = FAMILY_RASTER, .extensions = "ecw",
 .optional_sidecars = BESIDE_RASTERS, .world_files = "eww|ecww", .driver = "ECW", .sought = SOUGHT},
{.title = "MrSID", .family = FAMILY_RASTER, .extensions = "sid",
 .optional_sidecars = BESIDE_RASTERS, .world_files = "sdw|sidw", .driver = "MrSID"},
{.title = N_("Esri ASCII grid"), .family = FAMILY_RASTER, .extensions = "asc", .first_word = "ncols",
 .sidecars = LABELS, .optional_sidecars = BESIDE_RASTERS,
 .driver = "AAIGrid", .sought = SOUGHT, .keeps_crs_in_prj = true},
{.title = N_("ArcInfo grid or coverage"), .family = FAMILY_RASTER, .extensions = "adf",
 .driver = "AIG", .other_drivers = "AVCBin", .keeps_crs_in_prj = true},
{.title = N_("Esri raw raster"), RAW_PIXELS, .extensions = "bil|bip|bsq|flt", .header_words = {"nrows", "ENVI"},
 .world_files = "blw|bilw", .driver = "EHdr", .sought = SOUGHT, .keeps_crs_in_prj = true},
{.title = "ENVI", RAW_PIXELS, .extensions = "dat|raw|bin", .header_words = {"ENVI"}, .driver = "ENVI"},
{.title = "SAGA", .family = FAMILY_RASTER, .extensions = "sdat", .header = "sgrd", .header_words = {"CELLSIZE"},
 .sidecars = LABELS "|sgrd|mgrd", .optional_sidecars = BESIDE_RASTERS,
 .driver = "SAGA", .sought = SOUGHT, .keeps_crs_in_prj = true},
{.title = N_("Idrisi raster"), .family = FAMILY_RASTER, .extensions = "rst", .header = "rdc", .header_words = {"Idrisi"},
 .sidecars = "rdc|ref|smp", .driver = "RST", .sought = SOUGHT},
{.title = "ER Mapper", .family = FAMILY_RASTER, .extensions = "ers", .first_word = "DatasetHeader",
 .driver = "ERS", .sought = SOUGHT},
{.title = N_("Surfer grid"), .family = FAMILY_RASTER, .extensions = "grd", .first_word = "DSAA",
 .sidecars = LABELS, .driver = "GSAG", .other_drivers = "GSBG|GS7BG"},
{.title = N_("OziExplorer or PCRaster map"), .family = FAMILY_RASTER, .extensions = "map", .first_word = "OziExplorer",
 .driver = "MAP", .other_drivers = "PCRaster"},
{.title = "PDF", .family = FAMILY_RASTER, .extensions = "pdf", .first_word = "%PDF", .driver = "PDF"},
{.title = "VRT", .family = FAMILY_RASTER, .extensions = "vrt", .first_word = "<",
 .marks = {"<VRTDataset", "<OGRVRTDataSource"}, .driver = "VRT", .other_drivers = "OGR_VRT", .sought = SOUGHT},
{.title = "WebP", .family = FAMILY_RASTER, .extensions = "webp", .driver = "WEBP"},
{.title = "PCIDSK", .family = FAMILY_RASTER, .extensions = "pix", .driver = "PCIDSK"},
{.title = "Binary Terrain", .family = FAMILY_RASTER, .extensions = "bt", .driver = "BT"},
{.title = "SRTM", .family = FAMILY_RASTER, .extensions = "hgt", .driver = "SRTMHGT"},
{.title = "DTED", .family = FAMILY_RASTER, .extensions = "dt0|dt1|dt2", .driver = "DTED"},
{.title = "NITF", .family = FAMILY_RASTER, .extensions = "ntf", .driver = "NITF"},
{.title = "netCDF", .family = FAMILY_RASTER, .extensions = "nc", .driver = "netCDF"},

/* ---- Text tables. Text under any other name is read as a table too. ---- */

/* GDAL writes a layer as CSV, with its geometry in a column. */
{.title = "CSV", .family = FAMILY_TABLE, .extensions = "csv", .optional_sidecars = LABELS "|csvt",
 .driver = "CSV", .sought = SOUGHT, .label = LABEL_NONE,
 .is_written = true, .may_name_a_table = true, .layer_option = "GEOMETRY=AS_WKT", .is_read_with_prj = true},
{.title = "TSV", .family = FAMILY_TABLE, .extensions = "tsv", .optional_sidecars = LABELS "|csvt", .sought = SOUGHT},
{.title = N_("text"), .family = FAMILY_TABLE, .extensions = "txt", .optional_sidecars = LABELS,
 .sought = SOUGHT_QUIETLY, .may_define_a_crs = true},
{.title = "XYZ", .family = FAMILY_TABLE, .extensions = "xyz", .sidecars = LABELS, .sought = SOUGHT},
{.title = "PTS", .family = FAMILY_TABLE, .extensions = "pts", .optional_sidecars = LABELS},

/* ---- Workbooks. Their magic tells them under any name. ---- */

#define WORKBOOK .family = FAMILY_WORKBOOK, .optional_sidecars = LABELS, .sought = SOUGHT

{.title = "Excel", WORKBOOK, .extensions = "xlsx|xlsm|xltx|xltm", .magic = ZIP},
{.title = "Excel 97", WORKBOOK, .extensions = "xls", .magic = COMPOUND_FILE},
{.title = "OpenDocument", WORKBOOK, .extensions = "ods", .magic = ZIP},
{.title = N_("OpenDocument template"), WORKBOOK, .extensions = "ots", .magic = ZIP},

/* ---- Files that hold only a CRS ---- */

{.title = N_("CRS"), .family = FAMILY_CRS, .extensions = LABELS "|wkt|projjson", .may_define_a_crs = true},
