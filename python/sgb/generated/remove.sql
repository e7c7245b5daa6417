BEGIN;
-- Takes out every row that install.sql and gaps.sql add.
DELETE FROM supersession WHERE source = 'SGB';
DELETE FROM alias_name WHERE source = 'SGB' OR auth_name = 'SGB';
DELETE FROM usage WHERE auth_name = 'SGB';
DELETE FROM concatenated_operation_step WHERE operation_auth_name = 'PROJ' AND operation_code GLOB 'SGB_*';
DELETE FROM concatenated_operation WHERE auth_name = 'PROJ' AND code GLOB 'SGB_*';
DELETE FROM other_transformation
WHERE auth_name = 'SGB' OR (auth_name = 'PROJ' AND code GLOB 'SGB_*');
DELETE FROM helmert_transformation_table WHERE auth_name = 'PROJ' AND code GLOB 'SGB_*';
DELETE FROM projected_crs WHERE auth_name = 'SGB';
DELETE FROM geodetic_crs WHERE auth_name = 'SGB';
DELETE FROM geodetic_datum WHERE auth_name = 'SGB';
DELETE FROM extent WHERE auth_name = 'SGB';
DELETE FROM scope WHERE auth_name = 'SGB';
DELETE FROM authority_to_authority_preference WHERE 'SGB' IN (source_auth_name, target_auth_name);
DELETE FROM metadata WHERE key GLOB 'SGB.*';
COMMIT;
