-- sgb_srs holds our rows. A row of anyone else's is never overwritten.
DO $$
DECLARE
    taken text;
BEGIN
    SELECT string_agg(srid::text, ', ') INTO taken
    FROM spatial_ref_sys AS old JOIN sgb_srs USING (srid)
    WHERE old.auth_name IS DISTINCT FROM 'SGB';
    IF taken IS NOT NULL THEN
        RAISE EXCEPTION 'proj-sgb: these SRIDs are already in use: %', taken;
    END IF;
END $$;

INSERT INTO spatial_ref_sys (srid, auth_name, auth_srid, srtext, proj4text)
SELECT srid, 'SGB', code, srtext, proj4text FROM sgb_srs
ON CONFLICT (srid) DO UPDATE
SET auth_srid = excluded.auth_srid, srtext = excluded.srtext, proj4text = excluded.proj4text;

DO $$
BEGIN
    IF ST_X(ST_Transform(ST_SetSRID(ST_MakePoint(-47, -20), 4276), 4618)) = -47 THEN
        RAISE WARNING 'proj-sgb: this server''s proj.db is not patched, so SRID 4276 comes back unchanged, about 90 m wrong, and so do the deprecated SAD69 SRIDs such as 4291 and 29183'
        USING HINT = 'Use SRID 904276 and the current SAD69 SRIDs, or start the server with the PROJ_DATA that sgb env prints.';
    END IF;
END $$;
