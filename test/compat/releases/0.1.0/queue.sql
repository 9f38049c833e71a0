

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET transaction_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

INSERT INTO sluice_queue._private_jobs (id, job_queue_id, task_id, payload, priority, run_at, attempts, max_attempts, last_error, created_at, updated_at, key, locked_at, locked_by, revision, flags) OVERRIDING SYSTEM VALUE VALUES (2, NULL, 1, '{"pipeline" : 11}', 0, '2026-12-24 21:57:57.689017+00', 0, 3, NULL, '2026-12-24 21:57:57.689017+00', '2026-12-24 21:57:57.689017+00', '11', NULL, NULL, 0, NULL);

INSERT INTO sluice_queue._private_tasks (id, identifier) OVERRIDING SYSTEM VALUE VALUES (1, 'turn');

INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (1, '2026-12-24 21:57:55.606792+00', true);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (2, '2026-12-24 21:57:55.616446+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (3, '2026-12-24 21:57:55.620611+00', true);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (4, '2026-12-24 21:57:55.623769+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (5, '2026-12-24 21:57:55.626068+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (6, '2026-12-24 21:57:55.628721+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (7, '2026-12-24 21:57:55.630901+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (8, '2026-12-24 21:57:55.633303+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (9, '2026-12-24 21:57:55.63616+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (10, '2026-12-24 21:57:55.637947+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (11, '2026-12-24 21:57:55.639032+00', true);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (12, '2026-12-24 21:57:55.660992+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (13, '2026-12-24 21:57:55.663569+00', true);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (14, '2026-12-24 21:57:55.666357+00', true);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (15, '2026-12-24 21:57:55.668023+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (16, '2026-12-24 21:57:55.669201+00', true);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (17, '2026-12-24 21:57:55.672491+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (18, '2026-12-24 21:57:55.675176+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (19, '2026-12-24 21:57:55.677413+00', true);

SELECT pg_catalog.setval('sluice_queue.job_queues_id_seq', 1, false);

SELECT pg_catalog.setval('sluice_queue.jobs_id_seq1', 2, true);

SELECT pg_catalog.setval('sluice_queue.tasks_id_seq', 3, true);

