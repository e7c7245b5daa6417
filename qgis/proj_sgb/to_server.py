"""Writing a layer to a table of a database server."""

from __future__ import annotations

import contextlib
import uuid
from typing import Any

from qgis.core import QgsDataSourceUri, QgsProviderConnectionException, QgsProviderRegistry

from . import sinks
from .language import Refusal
from .reading import Table, replaces_input
from .sinks import Job
from .staging import not_written


def _may_be_the_same(table: Table, uri: QgsDataSourceUri) -> bool:
    """Hosts are not compared, as one server has many names."""
    other = QgsDataSourceUri(table.source)
    pairs = [(other.database(), uri.database()), (other.schema(), uri.schema())]
    differs = any(first and second and first != second for first, second in pairs)
    return not differs and table.may_read(uri.table())


def _quoted(*names: str) -> str:
    return ".".join('"' + name.replace('"', '""') + '"' for name in names)


def _create(job: Job, uri: QgsDataSourceUri, table: str) -> None:
    place = QgsDataSourceUri(uri)
    place.setDataSource(uri.schema(), table, uri.geometryColumn(), "", uri.keyColumn())
    provider = job.destination.provider
    _, count = sinks.create(job, f"{provider}://{place.uri(False)}")
    sinks.check_count(sinks.count_rows(sinks.open_layer(place.uri(False), provider)), count)
    job.stop_if_cancelled()


def _replace_in_postgres(job: Job, connection: Any, uri: QgsDataSourceUri) -> None:
    """The table is written under another name. Statements sent together are one transaction."""
    uri.setSchema(uri.schema() or connection.executeSql("SELECT current_schema()")[0][0])
    draft = f"sgb_{uuid.uuid4().hex[:12]}"
    try:
        _create(job, uri, draft)
        connection.executeSql(f"DROP TABLE IF EXISTS {_quoted(uri.schema(), uri.table())}; "
                              f"ALTER TABLE {_quoted(uri.schema(), draft)} "
                              f"RENAME TO {_quoted(uri.table())}")
    finally:
        with contextlib.suppress(QgsProviderConnectionException):
            connection.executeSql(f"DROP TABLE IF EXISTS {_quoted(uri.schema(), draft)}")


def _create_elsewhere(job: Job, connection: Any, uri: QgsDataSourceUri) -> None:
    """On other servers a change to an old table could not be undone."""
    if job.destination.appends or connection.tableExists(uri.schema(), uri.table()):
        raise Refusal("In this kind of database the result must be a new table: give it another "
                      "name.", "Nesse tipo de banco o resultado deve ser uma tabela nova: dê outro "
                      "nome a ele.")
    try:
        _create(job, uri, uri.table())
    except Refusal:
        with contextlib.suppress(QgsProviderConnectionException):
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
            # One call is one transaction.
            sinks.append(job, job.destination.uri, provider, at_once=None)
        else:
            _replace_in_postgres(job, connection, uri)
    except QgsProviderConnectionException as error:
        raise not_written(error) from None
    return job.destination.text
