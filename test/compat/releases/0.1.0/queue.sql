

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

INSERT INTO sluice_queue._private_jobs (id, job_queue_id, task_id, payload, priority, run_at, attempts, max_attempts, last_error, created_at, updated_at, key, locked_at, locked_by, revision, flags) OVERRIDING SYSTEM VALUE VALUES (2, NULL, 1, '{"pipeline" : 11}', 0, '2026-12-25 03:52:39.714332+00', 0, 3, NULL, '2026-12-25 03:52:39.714332+00', '2026-12-25 03:52:39.714332+00', '11', NULL, NULL, 0, NULL);

INSERT INTO sluice_queue._private_tasks (id, identifier) OVERRIDING SYSTEM VALUE VALUES (1, 'turn');

INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (1, '2026-12-25 03:52:37.194636+00', true);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (2, '2026-12-25 03:52:37.207568+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (3, '2026-12-25 03:52:37.21483+00', true);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (4, '2026-12-25 03:52:37.219483+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (5, '2026-12-25 03:52:37.223008+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (6, '2026-12-25 03:52:37.226684+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (7, '2026-12-25 03:52:37.230028+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (8, '2026-12-25 03:52:37.233412+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (9, '2026-12-25 03:52:37.236648+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (10, '2026-12-25 03:52:37.238282+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (11, '2026-12-25 03:52:37.239463+00', true);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (12, '2026-12-25 03:52:37.275426+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (13, '2026-12-25 03:52:37.278205+00', true);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (14, '2026-12-25 03:52:37.282265+00', true);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (15, '2026-12-25 03:52:37.28458+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (16, '2026-12-25 03:52:37.286217+00', true);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (17, '2026-12-25 03:52:37.292422+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (18, '2026-12-25 03:52:37.296476+00', false);
INSERT INTO sluice_queue.migrations (id, ts, breaking) VALUES (19, '2026-12-25 03:52:37.299069+00', true);

SELECT pg_catalog.setval('sluice_queue.job_queues_id_seq', 1, false);

SELECT pg_catalog.setval('sluice_queue.jobs_id_seq1', 2, true);

SELECT pg_catalog.setval('sluice_queue.tasks_id_seq', 3, true);

