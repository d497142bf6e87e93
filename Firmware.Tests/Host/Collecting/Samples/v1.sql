-- A collector's database of version 1, generated from a scripted station. Never generate it again.
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE heliolog (version BIGINT NOT NULL, token TEXT NOT NULL, set_aside BIGINT NOT NULL);
INSERT INTO heliolog VALUES(1,'ce6797f5316e488fbdfbca1d95217f39',1);
CREATE TABLE stations (
    station TEXT PRIMARY KEY, heard TEXT, series BIGINT, missing_rows BIGINT, given_up_rows BIGINT,
    due_ms BIGINT, asking BIGINT, ledger TEXT NOT NULL);
INSERT INTO stations VALUES('roof','2026-06-21T12:00:01Z',482913,3,0,1782043203000,0,'{"heard":"2026-06-21T12:00:01Z","names_series":true,"boots":1,"card":"in","current":482913,"series":[{"number":482913,"present":"2026-06-21T12:00:01Z","tables":{"record":{"newest":7,"newest_time":1781179620,"holes":[{"first":3,"last":5,"after":1781179320,"before":1781179560,"due":"2026-06-21T12:00:03Z"}]}},"alarms":{}}],"backfill":{"ends":["record","dropout","day","outlook","event"],"ends_due":"2026-06-21T12:00:04Z","last_record":"2026-06-21T12:00:01Z"}}');
CREATE TABLE latest (
    station TEXT NOT NULL, topic TEXT NOT NULL, received TEXT NOT NULL, message TEXT NOT NULL,
    PRIMARY KEY (station, topic));
INSERT INTO latest VALUES('roof','health','2026-06-21T12:00:01Z','{"type":"health","boots":1,"card":"ok","problem":null,"record_seq":7,"series":482913}');
INSERT INTO latest VALUES('roof','status','2026-06-21T12:00:01Z','online');
CREATE TABLE set_aside (
    number BIGINT PRIMARY KEY, received TEXT NOT NULL, topic TEXT NOT NULL, reason TEXT NOT NULL,
    excerpt TEXT NOT NULL);
INSERT INTO set_aside VALUES(1,'2026-06-21T12:00:01Z','heliolog/roof/record','not valid JSON in UTF-8','{oops');
CREATE TABLE records (station TEXT NOT NULL, series BIGINT NOT NULL, "time" TEXT, "seq" BIGINT, "ghi" REAL, "dni" REAL, "dhi" REAL, "temp_air" REAL, "solar_zenith" REAL, "ghi_ashrae" REAL, "dni_ashrae" REAL, "ghi_clear" REAL, "dni_clear" REAL, "dropout" REAL, "poa" REAL, "pv_w" REAL, "flags" TEXT, "ghi_min" REAL, "ghi_max" REAL, "ghi_std" REAL, "dni_min" REAL, "dni_max" REAL, "dni_std" REAL, "dhi_min" REAL, "dhi_max" REAL, "dhi_std" REAL, "samples" REAL, "pv_remaining_kwh" REAL, "poa_measured" REAL, "poa_measured_min" REAL, "poa_measured_max" REAL, "poa_measured_std" REAL, "temp_module" REAL, "pv_measured_w" REAL, "pv_meter_kwh" REAL, PRIMARY KEY (station, "time", seq, series)) WITHOUT ROWID;
INSERT INTO records VALUES('roof',482913,'2026-06-11T12:01:00Z',1,500.0,NULL,NULL,NULL,40.0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO records VALUES('roof',482913,'2026-06-11T12:02:00Z',2,500.0,NULL,NULL,NULL,40.0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO records VALUES('roof',482913,'2026-06-11T12:06:00Z',6,500.0,NULL,NULL,NULL,40.0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO records VALUES('roof',482913,'2026-06-11T12:07:00Z',7,500.0,NULL,NULL,NULL,40.0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE dropouts (station TEXT NOT NULL, series BIGINT NOT NULL, "start" TEXT, "end" TEXT, "duration_s" REAL, "amplitude" REAL, "flags" TEXT, "seq" BIGINT, PRIMARY KEY (station, "start", seq, series)) WITHOUT ROWID;
CREATE TABLE days (station TEXT NOT NULL, series BIGINT NOT NULL, "date" TEXT, "ghi_kwh_m2" REAL, "dni_kwh_m2" REAL, "kt" REAL, "sunshine_h" REAL, "dropouts" REAL, "coverage" REAL, "pv_kwh" REAL, "pv_p10_kwh" REAL, "pv_p50_kwh" REAL, "pv_p90_kwh" REAL, "dhi_kwh_m2" REAL, "temp_air" REAL, "dni_ashrae_kwh_m2" REAL, "seq" BIGINT, "flags" TEXT, "poa_measured_kwh_m2" REAL, "pv_measured_kwh" REAL, "pr" REAL, "pr_25c" REAL, "pv_gain" REAL, "pv_gain_first" REAL, PRIMARY KEY (station, "date", seq, series)) WITHOUT ROWID;
CREATE TABLE outlooks (station TEXT NOT NULL, series BIGINT NOT NULL, "date" TEXT, "pv_p10_kwh" REAL, "pv_p50_kwh" REAL, "pv_p90_kwh" REAL, "seq" BIGINT, PRIMARY KEY (station, "date", seq, series)) WITHOUT ROWID;
CREATE TABLE events (station TEXT NOT NULL, series BIGINT NOT NULL, "time" TEXT, "seq" BIGINT, "kind" TEXT, "state" TEXT, "detail" TEXT, PRIMARY KEY (station, "time", seq, series)) WITHOUT ROWID;
CREATE INDEX stations_due ON stations (asking, due_ms);
COMMIT;
