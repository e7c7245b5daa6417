"""Passing converted features to QGIS's writers, and counting them."""

from __future__ import annotations

import contextlib
import itertools
from dataclasses import dataclass
from typing import Any, Callable, Iterator

from qgis.core import (QgsCoordinateReferenceSystem, QgsExpressionContext, QgsFeature,
                       QgsFeatureRequest, QgsFields, QgsProcessingContext, QgsProcessingException,
                       QgsProcessingUtils, QgsRemappingProxyFeatureSink, QgsRemappingSinkDefinition,
                       QgsVectorLayer, QgsWkbTypes)
from qgis.PyQt import sip

from . import formats, stated_crs
from .compat import ANY_TYPE
from .destination import Destination
from .language import Refusal, say
from .provenance import Entries, as_metadata
from .reading import Reading
from .route import End
from .staging import not_written

FEATURES_AT_ONCE = 1000


@dataclass(frozen=True)
class Job:
    """A layer to be written. Its features can be read once, and may raise a refusal."""

    destination: Destination
    context: QgsProcessingContext
    reading: Reading
    fields: QgsFields
    wkb_type: Any
    target: End
    crs: QgsCoordinateReferenceSystem
    features: Iterator[QgsFeature]
    provenance: Callable[[], Entries]  # complete once the features have been read
    stop_if_cancelled: Callable[[], None]


def check_count(found: int, sent: int) -> None:
    if found != sent:
        raise not_written(say(f"{found} of {sent} features were stored.",
                              f"{found} de {sent} feições foram gravadas."))


@contextlib.contextmanager
def opened(uri: str, provider: str) -> Iterator[QgsVectorLayer]:
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True  # which could open a dialog
    layer = QgsVectorLayer(uri, "", provider, options)
    try:
        if not layer.isValid():
            raise not_written(say("the layer cannot be opened.", "a camada não pôde ser aberta."))
        yield layer
    finally:
        sip.delete(layer)  # which closes the file, though an exception keeps this frame


def count_rows(layer: QgsVectorLayer) -> int:
    """A provider's own count may be an estimate."""
    return sum(1 for _ in layer.getFeatures(QgsFeatureRequest().setNoAttributes()))


def create(job: Job, where: str, layer: str = "") -> tuple[str, int]:
    """Writes a new layer. Returns QGIS's name for it, and the number of features sent."""
    options = {**job.destination.options, **({"layerName": layer} if layer else {})}
    try:
        sink, name = QgsProcessingUtils.createFeatureSink(
            where, job.context, job.fields, job.wkb_type, job.crs, options)
    except QgsProcessingException as error:
        raise not_written(error) from None
    count = 0
    try:
        for feature in job.features:
            if not sink.addFeature(feature):
                raise not_written(sink.lastError())
            count += 1
        if not sink.flushBuffer():
            raise not_written(sink.lastError())
    finally:
        del sink  # which closes the file, though an exception keeps this frame
    return name, count


def _check_suits(job: Job, layer: QgsVectorLayer) -> None:
    """QGIS would reproject by a route of its own, or not at all, and turn polygons into points."""
    if not formats.is_the_same_crs(stated_crs.of_layer(layer), job.target):
        raise Refusal(f"The layer to append to is not in {job.target.label}: choose its CRS as the "
                      "target, or write a new layer.",
                      f"A camada que receberia as feições não está em {job.target.label}: escolha "
                      "o SRC dela como destino, ou grave uma nova camada.")
    takes_any = QgsWkbTypes.flatType(layer.wkbType()) == ANY_TYPE
    if not takes_any and layer.geometryType() != QgsWkbTypes.geometryType(job.wkb_type):
        raise Refusal("The layer to append to has another kind of geometry: write a new layer.",
                      "A camada que receberia as feições tem outro tipo de geometria: grave uma "
                      "nova camada.")


def _remapped(job: Job, layer: QgsVectorLayer) -> Iterator[QgsFeature]:
    remapping = QgsRemappingSinkDefinition(job.destination.remapping)
    remapping.setSourceCrs(QgsCoordinateReferenceSystem())
    remapping.setDestinationCrs(QgsCoordinateReferenceSystem())
    remapping.setDestinationFields(layer.fields())
    remapping.setDestinationWkbType(layer.wkbType())
    mapper = QgsRemappingProxyFeatureSink(remapping, layer.dataProvider())
    expressions = QgsExpressionContext(job.context.expressionContext())
    expressions.setFields(job.fields)
    mapper.setExpressionContext(expressions)
    for feature in job.features:
        parts = mapper.remapFeature(feature)
        check_count(min(len(parts), 1), 1)
        yield from parts


def append(job: Job, layer: QgsVectorLayer) -> int:
    """Returns how many features the layer should now hold."""
    _check_suits(job, layer)
    count, features = count_rows(layer), _remapped(job, layer)
    while batch := list(itertools.islice(features, FEATURES_AT_ONCE)):
        if not layer.dataProvider().addFeatures(batch)[0]:
            raise not_written("; ".join(layer.dataProvider().errors()[-1:]))
        count += len(batch)
    return count


def to_memory(job: Job) -> str:
    store = job.context.temporaryLayerStore()
    before = set(store.mapLayers())
    try:
        name, count = create(job, job.destination.text)
        check_count(store.mapLayer(name).featureCount(), count)
        job.stop_if_cancelled()
    except Refusal:
        for key in set(store.mapLayers()) - before:
            store.removeMapLayer(store.mapLayer(key))
        raise
    store.mapLayer(name).setMetadata(as_metadata(job.provenance(), job.crs))
    return name
