-- EPSG's CRSs on the datums in temp.ours, as rows of struct known_crs: in degrees, geocentric or UTM.
WITH base AS (
    SELECT code, name, type, datum_code, deprecated FROM geodetic_crs
    WHERE auth_name = 'EPSG' AND datum_code IN (SELECT code FROM temp.ours)
        AND coordinate_system_code IN (6422, 6423, 6500)
), crs AS (
    SELECT code, name, datum_code, deprecated, 0 AS zone, type = 'geographic 3D' AS is_3d,
        iif(type = 'geocentric', 'SGB_GEOCENTRIC', 'SGB_GEOGRAPHIC') AS kind
    FROM base
    UNION ALL
    SELECT p.code, p.name, base.datum_code, p.deprecated,
        iif(p.conversion_code > 16100, 16100 - p.conversion_code, p.conversion_code - 16000), 0, 'SGB_PROJECTED'
    FROM projected_crs AS p JOIN base ON p.geodetic_crs_auth_name = 'EPSG' AND p.geodetic_crs_code = base.code
    WHERE p.auth_name = 'EPSG' AND p.coordinate_system_code = 4400
        AND (p.conversion_code BETWEEN 16001 AND 16060 OR p.conversion_code BETWEEN 16101 AND 16160)
)
SELECT printf('{"EPSG:%s", "EPSG:%s", "%s", %s, %d},', code, datum_code, name, kind, zone)
FROM crs ORDER BY deprecated, is_3d, code;
