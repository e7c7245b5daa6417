-- Closes gaps between EPSG's own operations, where PROJ would answer ballpark. The rows go under the
-- authority PROJ, which it heeds between two EPSG codes.

-- From a definition that has EPSG:4291's datum but not its code, such as +init=epsg:4291, PROJ looks
-- for a live CRS on that datum.
INSERT INTO geodetic_crs (auth_name, code, name, description, type, coordinate_system_auth_name,
                          coordinate_system_code, datum_auth_name, datum_code, deprecated)
VALUES ('SGB', '1003', 'SAD69 (GRS 1967)', 'Stands for the deprecated EPSG:4291. Use EPSG:4618.',
        'geographic 2D', 'EPSG', '6422', 'EPSG', '6291', 1);
UPDATE geodetic_crs SET deprecated = 0 WHERE auth_name = 'SGB' AND code = '1003';

INSERT INTO usage (auth_name, code, object_table_name, object_auth_name, object_code,
                   extent_auth_name, extent_code, scope_auth_name, scope_code)
SELECT 'SGB', 'geodetic_crs_1003', 'geodetic_crs', 'SGB', '1003', extent_auth_name, extent_code, 'SGB', 'HISTORICAL'
FROM usage WHERE object_table_name = 'geodetic_crs' AND object_auth_name = 'EPSG' AND object_code = '4618';

-- EPSG:4291 is SAD69 with an unrounded flattening, and EPSG deprecated its operations with it. It
-- gets a null step to SAD69, and a twin of each of SAD69's operations that starts with that step. A
-- trigger refuses a live operation on a deprecated CRS, so these rows start out deprecated.
INSERT INTO other_transformation (auth_name, code, name, description, method_auth_name, method_code,
                                  method_name, source_crs_auth_name, source_crs_code,
                                  target_crs_auth_name, target_crs_code, accuracy, deprecated)
SELECT auth, 'SGB_4291_' || code, name, 'Points in EPSG:4291 are SAD69.',
       'PROJ', 'PROJString', '+proj=noop', source_auth, source_code, 'EPSG', '4618', 0, 1
-- PROJ looks further when every result has a step of its own authority, so the step has ours.
FROM (SELECT 'PROJ' AS auth, 'TO_4618' AS code, 'SAD69 (deprecated code) to SAD69 (default)' AS name,
             'EPSG' AS source_auth, '4291' AS source_code
      UNION ALL SELECT 'SGB', 'STEP', 'SAD69 (deprecated code) to SAD69', 'EPSG', '4291'
      UNION ALL SELECT 'SGB', 'BY_DATUM', 'SAD69 (GRS 1967) to SAD69', 'SGB', '1003');

INSERT INTO usage (auth_name, code, object_table_name, object_auth_name, object_code,
                   extent_auth_name, extent_code, scope_auth_name, scope_code)
SELECT 'SGB', step.code, 'other_transformation', step.auth_name, step.code,
       extent_auth_name, extent_code, 'SGB', 'HISTORICAL'
FROM other_transformation AS step, usage
WHERE step.code GLOB 'SGB_4291_*'
  AND object_table_name = 'geodetic_crs' AND object_auth_name = 'EPSG' AND object_code = '4618';

CREATE TEMP TABLE sgb_twin AS
SELECT prefix || code AS twin_code, table_name, code, name, accuracy, target_crs_code, start_auth, start_code, first_step
FROM coordinate_operation_view,
     (SELECT 'SGB_4291_' AS prefix, 'EPSG' AS start_auth, '4291' AS start_code, 'SGB_4291_STEP' AS first_step
      UNION ALL SELECT 'SGB_4291_BY_DATUM_', 'SGB', '1003', 'SGB_4291_BY_DATUM')
WHERE auth_name = 'EPSG' AND source_crs_auth_name = 'EPSG' AND source_crs_code = '4618' AND NOT deprecated
  AND table_name != 'concatenated_operation'
  AND code NOT IN (SELECT superseded_code FROM supersession
                   WHERE superseded_auth_name = 'EPSG' AND superseded_table_name = table_name AND same_source_target_crs);

INSERT INTO concatenated_operation (auth_name, code, name, source_crs_auth_name, source_crs_code,
                                    target_crs_auth_name, target_crs_code, accuracy, deprecated)
SELECT 'PROJ', twin_code, name || ', from the deprecated code', start_auth, start_code, 'EPSG', target_crs_code, accuracy, 1
FROM sgb_twin;

INSERT INTO concatenated_operation_step (operation_auth_name, operation_code, step_number, step_auth_name, step_code)
SELECT 'PROJ', twin_code, 1, 'SGB', first_step FROM sgb_twin
UNION ALL SELECT 'PROJ', twin_code, 2, 'EPSG', code FROM sgb_twin;

INSERT INTO usage (auth_name, code, object_table_name, object_auth_name, object_code,
                   extent_auth_name, extent_code, scope_auth_name, scope_code)
SELECT 'SGB', twin_code || '_' || extent_code, 'concatenated_operation', 'PROJ', twin_code,
       extent_auth_name, extent_code, scope_auth_name, scope_code
FROM sgb_twin JOIN usage ON object_table_name = table_name AND object_auth_name = 'EPSG' AND object_code = sgb_twin.code;

UPDATE other_transformation SET deprecated = 0 WHERE code GLOB 'SGB_4291_*';
UPDATE concatenated_operation SET deprecated = 0 WHERE code GLOB 'SGB_4291_*';
DROP TABLE sgb_twin;

-- EPSG's box for the Distrito Federal leaves out its west and south. These are EPSG's operations for
-- Chua there, over all of it.
INSERT INTO extent (auth_name, code, name, description, south_lat, north_lat, west_lon, east_lon, deprecated)
SELECT 'SGB', 'DISTRITO_FEDERAL', 'Brazil - whole Distrito Federal', 'Brazil - the whole Distrito Federal.',
       south, north, west, east, 0
FROM sgb_district;

INSERT INTO helmert_transformation_table (auth_name, code, name, description, method_auth_name, method_code,
                                          source_crs_auth_name, source_crs_code, target_crs_auth_name,
                                          target_crs_code, accuracy, tx, ty, tz, translation_uom_auth_name,
                                          translation_uom_code, deprecated)
SELECT 'PROJ', 'SGB_4224_TO_' || target_crs_code, name || ', whole Distrito Federal',
       'EPSG:' || code || ' over the whole Distrito Federal.', method_auth_name, method_code,
       source_crs_auth_name, source_crs_code, target_crs_auth_name, target_crs_code, accuracy, tx, ty, tz,
       translation_uom_auth_name, translation_uom_code, 0
FROM helmert_transformation_table WHERE auth_name = 'EPSG' AND code IN ('4069', '4834');

INSERT INTO usage (auth_name, code, object_table_name, object_auth_name, object_code,
                   extent_auth_name, extent_code, scope_auth_name, scope_code)
SELECT 'SGB', code, 'helmert_transformation', auth_name, code, 'SGB', 'DISTRITO_FEDERAL', 'SGB', 'HISTORICAL'
FROM helmert_transformation_table WHERE auth_name = 'PROJ' AND code GLOB 'SGB_*';

DROP TABLE sgb_district;
