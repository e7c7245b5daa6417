-- The catalogue, in temporary tables. `sgb db sql` fills them from data/.
CREATE TEMP TABLE sgb_patch (version, flavour, extent);
CREATE TEMP TABLE sgb_district (south, north, west, east);
CREATE TEMP TABLE sgb_datum (auth, code, name, description, ellipsoid);
CREATE TEMP TABLE sgb_crs (auth, code, name, description, form, datum_auth, datum_code, wkt);
CREATE TEMP TABLE sgb_alias (table_name, auth, code, name);
CREATE TEMP TABLE sgb_utm (code, name, base_auth, base_code, zone, south);
CREATE TEMP TABLE sgb_operation (
    code, name, description, source_auth, source_code, target_auth, target_code,
    accuracy, pipeline, yields_to
);
