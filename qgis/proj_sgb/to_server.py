"""Writing a layer to a table of a database server."""

from __future__ import annotations

import contextlib
import uuid
from typing import Any

from qgis.core import (QgsDataSourceUri, QgsException, QgsProviderConnectionException,
                       QgsProviderRegistry, QgsTransaction)
from qgis.PyQt import sip

from . import provenance, sinks
from .language import Refusal, say
from .reading import Table, replaces_input
from .sinks import Job
from .staging import not_written

NO_TIMEOUT = 0
SERVER_ERRORS = (QgsProviderConnectionException, QgsException)  # QGIS 3.22 raises the second too


def _may_be_the_same(table: Table, uri: QgsDataSourceUri) -> bool:
    """Hosts are not compared, as one server has many names."""
    other = QgsDataSourceUri(table.source)
    pairs = [(other.database(), uri.database()), (other.schema(), uri.schema())]
    differs = any(first and second and first != second for first, second in pairs)
    return not differs and table.may_read(uri.table())


def _quoted(*names: str) -> str:
    return ".".join('"' + name.replace('"', '""') + '"' for name in names)


def _literal(text: str) -> str:
    return "E'" + text.replace("\\", "\\\\").replace("'", "''") + "'"


def _create(job: Job, uri: QgsDataSourceUri, table: str) -> None:
    place = QgsDataSourceUri(uri)
    place.setDataSource(uri.schema(), table, uri.geometryColumn(), "", uri.keyColumn())
    provider = job.destination.provider
    _, count = sinks.create(job, f"{provider}://{place.uri(False)}")
    with sinks.opened(place.uri(False), provider) as layer:
        sinks.check_count(sinks.count_rows(layer), count)
    job.stop_if_cancelled()


def _replace_in_postgres(job: Job, connection: Any, uri: QgsDataSourceUri) -> None:
    """The table is written under another name. Statements sent together are one transaction."""
    uri.setSchema(uri.schema() or connection.executeSql("SELECT current_schema()")[0][0])
    draft = f"sgb_{uuid.uuid4().hex[:12]}"
    try:
        _create(job, uri, draft)
        place = _quoted(uri.schema(), uri.table())
        connection.executeSql(
            f"DROP TABLE IF EXISTS {place}; "
            f"ALTER TABLE {_quoted(uri.schema(), draft)} RENAME TO {_quoted(uri.table())}; "
            f"COMMENT ON TABLE {place} IS {_literal(provenance.as_text(job.provenance()))}")
    finally:
        with contextlib.suppress(*SERVER_ERRORS):
            connection.executeSql(f"DROP TABLE IF EXISTS {_quoted(uri.schema(), draft)}")


def _require(outcome: tuple[bool, str]) -> None:
    is_done, cause = outcome
    if not is_done:
        raise not_written(cause)


def _append_in_postgres(job: Job) -> None:
    """A trigger may drop rows with no error, so they are counted before the commit."""
    with sinks.opened(job.destination.uri, "postgres") as layer:
        transaction = QgsTransaction.create([layer])
        if transaction is None:
            raise not_written(say("a transaction cannot be started.",
                                  "uma transação não pôde ser iniciada."))
        try:
            _require(transaction.begin(NO_TIMEOUT))
            # Others may write to the table meanwhile, and their rows must not be counted.
            _require(transaction.executeSql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"))
            count = sinks.append(job, layer)
            sinks.check_count(sinks.count_rows(layer), count)
            job.stop_if_cancelled()
            _require(transaction.commit())
        finally:
            transaction.rollback()  # which does nothing after a commit
            sip.delete(transaction)


def _create_elsewhere(job: Job, connection: Any, uri: QgsDataSourceUri) -> None:
    """On other servers a change to an old table could not be undone."""
    if job.destination.appends or connection.tableExists(uri.schema(), uri.table()):
        raise Refusal("In this kind of database the result must be a new table: give it another "
                      "name.", "Nesse tipo de banco o resultado deve ser uma tabela nova: dê outro "
                      "nome a ele.")
    try:
        _create(job, uri, uri.table())
    except Refusal:
        with contextlib.suppress(*SERVER_ERRORS):
            connection.dropVectorTable(uri.schema(), uri.table())
        raise


def write(job: Job) -> str:
    provider, uri = job.destination.provider, QgsDataSourceUri(job.destination.uri)
    if any(table.provider == provider and _may_be_the_same(table, uri)
           for table in job.reading.tables):
        raise replaces_input(uri.table())
    metadata = QgsProviderRegistry.instance().providerMetadata(provider)
    if metadata is None or not uri.table():
        raise Refusal(f"'{provider}:' names no table of a database that QGIS knows.",
                      f"'{provider}:' não indica uma tabela de um banco que o QGIS conheça.")
    try:
        connection = metadata.createConnection(job.destination.uri, {})
        if provider != "postgres":
            _create_elsewhere(job, connection, uri)
        elif job.destination.appends:
            _append_in_postgres(job)
        else:
            _replace_in_postgres(job, connection, uri)
    except SERVER_ERRORS as error:
        raise not_written(error) from None
    return job.destination.text
