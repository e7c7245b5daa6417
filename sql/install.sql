-- Turns the catalogue into rows of proj.db. Columns are named, as they differ between releases.

INSERT INTO metadata (key, value)
SELECT 'SGB.VERSION', version FROM sgb_patch UNION ALL SELECT 'SGB.FLAVOUR', flavour FROM sgb_patch;

-- Without these rows, PROJ answers ballpark from an SGB system to an EPSG one.
INSERT INTO authority_to_authority_preference (source_auth_name, target_auth_name, allowed_authorities)
VALUES ('SGB', 'EPSG', 'PROJ,SGB,EPSG'), ('EPSG', 'SGB', 'PROJ,SGB,EPSG'), ('SGB', 'SGB', 'PROJ,SGB,EPSG');

INSERT INTO scope (auth_name, code, scope, deprecated)
VALUES ('SGB', 'HISTORICAL', 'Historical geodetic records of Brazil.', 0);

INSERT INTO geodetic_datum (auth_name, code, name, description, ellipsoid_auth_name, ellipsoid_code,
                            prime_meridian_auth_name, prime_meridian_code, deprecated)
SELECT auth, code, name, description, 'EPSG', ellipsoid, 'EPSG', '8901', 0
FROM sgb_datum WHERE auth = 'SGB';

INSERT INTO geodetic_crs (auth_name, code, name, description, type, coordinate_system_auth_name,
                          coordinate_system_code, datum_auth_name, datum_code, deprecated)
SELECT auth, code, name, description,
       CASE form WHEN '2d' THEN 'geographic 2D' WHEN '3d' THEN 'geographic 3D' ELSE 'geocentric' END,
       'EPSG', CASE form WHEN '2d' THEN '6422' WHEN '3d' THEN '6423' ELSE '6500' END,
       datum_auth, datum_code, 0
FROM sgb_crs WHERE auth = 'SGB' AND wkt IS NULL;

-- PROJ tries every CRS of a datum when it searches, so a CRS of ours tied to the datum of SAD69,
-- Corrego Alegre or PSAD56 would change answers between EPSG systems. Defined by text, it has the
-- same datum but is found only by its own code.
INSERT INTO geodetic_crs (auth_name, code, name, description, type, text_definition, deprecated)
SELECT auth, code, name, description, iif(form = '3d', 'geographic 3D', 'geocentric'), wkt, 0
FROM sgb_crs WHERE auth = 'SGB' AND wkt IS NOT NULL;

-- UTM over the Doppler frames. Each zone's extent is its part of Brazil.
INSERT INTO extent (auth_name, code, name, description, south_lat, north_lat, west_lon, east_lon, deprecated)
SELECT DISTINCT 'SGB', 'UTM_' || zone || '_' || south,
       'Brazil - UTM zone ' || zone || iif(south, 'S', 'N'),
       'Brazil, onshore and offshore, within UTM zone ' || zone || iif(south, ' south.', ' north.'),
       iif(south, south_lat, 0), iif(south, 0, north_lat),
       max(west_lon, 6 * zone - 186), min(east_lon, 6 * zone - 180), 0
FROM sgb_utm, sgb_patch JOIN extent AS brazil ON brazil.auth_name = 'EPSG' AND brazil.code = sgb_patch.extent;

INSERT INTO projected_crs (auth_name, code, name, coordinate_system_auth_name, coordinate_system_code,
                           geodetic_crs_auth_name, geodetic_crs_code, conversion_auth_name,
                           conversion_code, deprecated)
SELECT 'SGB', code, name, 'EPSG', '4400', base_auth, base_code, 'EPSG', 16000 + 100 * south + zone, 0
FROM sgb_utm;

INSERT INTO alias_name (table_name, auth_name, code, alt_name, source)
SELECT table_name, auth, code, name, 'SGB' FROM sgb_alias;

-- A Shapefile names its CRS in Esri's style, and PROJ reads such names back through these rows.
INSERT INTO alias_name (table_name, auth_name, code, alt_name, source)
SELECT 'geodetic_datum', auth, code, 'D_' || replace(replace(name, '-', '_'), ' ', '_'), 'ESRI'
FROM sgb_datum WHERE auth = 'SGB'
UNION ALL
SELECT 'geodetic_crs', crs.auth, crs.code, 'GCS_' || replace(replace(datum.name, '-', '_'), ' ', '_'), 'ESRI'
FROM sgb_crs AS crs JOIN sgb_datum AS datum ON datum.auth = datum_auth AND datum.code = datum_code
WHERE crs.auth = 'SGB' AND form = '2d';

-- From 9.9, PROJ offers an operation to WGS 84 (Transit) as one to WGS 84 too, and takes the one with
-- the better figure: 0.75 m from the catalogue's answer. So there each gets the figure of its WGS 84
-- counterpart and a centimetre, and its own goes to the remarks. Between two without a figure, the
-- shorter name wins.
CREATE TEMP VIEW sgb_counterpart AS
SELECT code, accuracy, replace(replace(replace(source_code || ' ' || target_code || ' ' || source_code,
                                               '4326', '8888'), '4979', '7816'), '4978', '7815') AS both_ways
FROM sgb_operation WHERE yields_to IS NULL AND name NOT GLOB '*(Transit*';

UPDATE sgb_operation
SET description = description || iif(accuracy IS NULL OR description GLOB '*Accuracy:*', '', ' Accuracy: ' || accuracy || ' m.'),
    accuracy = coalesce((SELECT max(round(accuracy + 0.01, 2), sgb_operation.accuracy) FROM sgb_counterpart
                         WHERE instr(both_ways, source_code || ' ' || target_code)), accuracy),
    name = replace(name, '(Transit)', '(Transit, as observed from 1987 to 1993)')
WHERE name GLOB '*(Transit)*'
  AND (SELECT 1000 * CAST(value AS INTEGER) + CAST(substr(value, instr(value, '.') + 1) AS INTEGER)
       FROM metadata WHERE key = 'PROJ.VERSION') >= 9009;
DROP VIEW sgb_counterpart;

-- Each operation, with its extent.
CREATE TEMP TABLE sgb_published AS
SELECT 'SGB' AS auth, code, name, description, source_auth, source_code, target_auth, target_code,
       accuracy, pipeline, 'EPSG' AS extent_auth, extent AS extent_code
FROM sgb_operation, sgb_patch;

-- Between two EPSG codes PROJ ignores our authority, but it heeds the authority PROJ. Only the
-- operations from NSWC 9Z-2 go there: any others would change answers that EPSG already gives.
INSERT INTO sgb_published
SELECT 'PROJ', 'SGB_' || source_code || '_TO_' || target_code, replace(name, '(IBGE:', '(IBGE default:'),
       description, source_auth, source_code, target_auth, target_code, accuracy, pipeline, 'EPSG', extent
FROM sgb_operation, sgb_patch
WHERE yields_to IS NULL AND source_auth = 'EPSG' AND source_code = '4276'
  AND target_auth = 'EPSG' AND target_code IN ('4618', '4674', '4326');

-- projinfo lists only operations that cover both CRSs' common extent. These copies do, and claim no
-- accuracy, so that a point in Brazil still takes the row above.
INSERT INTO sgb_published
SELECT 'PROJ', own.code || '_WIDE', replace(own.name, '(IBGE default:', '(IBGE default, also outside Brazil:'),
       own.description || ' That accuracy holds in Brazil alone: ' || own.accuracy || ' m.',
       source_auth, source_code, target_auth, target_code, NULL, pipeline, 'EPSG',
       -- WGS 84's own extent lists every country.
       iif(target_code = '4326', '1262', usage.extent_code)
FROM sgb_published AS own
JOIN usage ON object_table_name = 'geodetic_crs' AND object_auth_name = 'EPSG' AND object_code = target_code
WHERE auth = 'PROJ';

-- PROJ offers EPSG's translations beside ours between a geographic CRS and a geocentric one, and
-- takes the one with the better figure, then the smaller area. These copies have the figure and
-- area of EPSG:6191, which is the same set of numbers.
INSERT INTO sgb_published
SELECT 'SGB', own.code || '-onshore', replace(own.name, '(IBGE:', '(IBGE, onshore:'), own.description,
       source_auth, source_code, target_auth, target_code, epsg.accuracy, pipeline, extent_auth_name, extent_code
FROM sgb_operation AS own
JOIN helmert_transformation_table AS epsg ON epsg.auth_name = 'EPSG' AND epsg.code = '6191'
JOIN usage ON object_table_name = 'helmert_transformation' AND object_auth_name = 'EPSG' AND object_code = epsg.code
WHERE (own.code GLOB 'corrego-1983-*' OR own.code GLOB 'corrego-to-sirgas2000-*' OR own.code GLOB 'corrego-to-wgs84-[23x]*')
  AND (own.code GLOB '*-[23]d-xyz' OR own.code GLOB '*-xyz-[23]d');

INSERT INTO other_transformation (auth_name, code, name, description, method_auth_name, method_code,
                                  method_name, source_crs_auth_name, source_crs_code,
                                  target_crs_auth_name, target_crs_code, accuracy, deprecated)
SELECT auth, code, name, description, 'PROJ', 'PROJString', pipeline,
       source_auth, source_code, target_auth, target_code, accuracy, 0
FROM sgb_published;

-- PROJ never chooses a superseded operation, but still runs it by its code.
INSERT INTO supersession (superseded_table_name, superseded_auth_name, superseded_code,
                          replacement_table_name, replacement_auth_name, replacement_code,
                          source, same_source_target_crs)
SELECT 'other_transformation', 'SGB', code, 'other_transformation', 'SGB', yields_to, 'SGB', 1
FROM sgb_operation WHERE yields_to IS NOT NULL;

CREATE TEMP VIEW sgb_object (table_name, auth, code, extent_auth, extent_code) AS
SELECT 'geodetic_datum', auth, code, 'EPSG', extent FROM sgb_datum, sgb_patch WHERE auth = 'SGB'
UNION ALL SELECT 'geodetic_crs', auth, code, 'EPSG', extent FROM sgb_crs, sgb_patch WHERE auth = 'SGB'
UNION ALL SELECT 'projected_crs', 'SGB', code, 'SGB', 'UTM_' || zone || '_' || south FROM sgb_utm
UNION ALL SELECT 'other_transformation', auth, code, extent_auth, extent_code FROM sgb_published;

INSERT INTO usage (auth_name, code, object_table_name, object_auth_name, object_code,
                   extent_auth_name, extent_code, scope_auth_name, scope_code)
SELECT 'SGB', table_name || '_' || code, table_name, auth, code, extent_auth, extent_code, 'SGB', 'HISTORICAL'
FROM sgb_object;

DROP VIEW sgb_object;
DROP TABLE sgb_published;
DROP TABLE sgb_operation;
DROP TABLE sgb_utm;
DROP TABLE sgb_alias;
DROP TABLE sgb_crs;
DROP TABLE sgb_datum;
DROP TABLE sgb_patch;
