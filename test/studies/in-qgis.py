"""Opens files as QGIS opens dropped ones, and says what it sees. qgis.study.ts judges that.

Standard input is a JSON list of { path, table?, style?, plane, picture }, or of { path, table, edit_as }.
Standard output is a list of as many findings.
"""
import json
import sys

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsPointXY,
    QgsProviderRegistry,
    QgsProviderSublayerDetails,
    QgsRenderContext,
    edit,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtXml import QDomDocument

TRANSFORMS = QgsCoordinateTransformContext()


def open_layer(path, table=None):
    offered = QgsProviderRegistry.instance().querySublayers(path)
    found = next(one for one in offered if table in (None, one.name()))
    layer = found.toLayer(QgsProviderSublayerDetails.LayerOptions(TRANSFORMS))
    if not layer.isValid():
        raise ValueError(f"QGIS cannot open {path}")
    return layer


def load_style(layer, name):
    related, ids, names, _, _ = layer.listStylesInDatabase()
    document = QDomDocument()
    document.setContent(layer.getStyleFromDatabase(ids[names[:related].index(name)])[0])
    layer.importNamedStyle(document)


def classes_of(layer):
    """The legend, and for each row the places in it of the rules that draw the row."""
    renderer = layer.renderer().clone()
    items = renderer.legendSymbolItems()
    place = {item.ruleKey(): index for index, item in enumerate(items)}
    context = QgsRenderContext()
    scope = context.expressionContext()
    scope.appendScopes(QgsExpressionContextUtils.globalProjectLayerScopes(layer))
    renderer.startRender(context, layer.fields())
    rows = []
    for feature in layer.getFeatures():
        scope.setFeature(feature)
        rows.append([place[key] for key in renderer.legendKeysForFeature(feature, context) if key in place])
    renderer.stopRender(context)
    return {"legend": [[item.label(), item.symbol().color().name()] for item in items], "classes": rows}


def first_place(layer, plane):
    """The first vertex of the first row with a shape, carried by QGIS into Kerbline's plane."""
    shape = next(row.geometry() for row in layer.getFeatures() if not row.geometry().isEmpty())
    point = QgsPointXY(shape.vertexAt(0))
    if plane:
        target = QgsCoordinateReferenceSystem.fromWkt(plane)
        point = QgsCoordinateTransform(layer.crs(), target, TRANSFORMS).transform(point)
    return [point.x(), point.y()]


def render(layer, picture):
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setOutputSize(QSize(900, 700))
    settings.setExtent(layer.extent().buffered(0.05 * layer.extent().width() or 1e-3))
    # As QGIS's own canvas does, so that a style can read the scale.
    variables = QgsExpressionContext()
    variables.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(variables)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    job.renderedImage().save(picture)
    labels = job.takeLabelingResults().labelsWithinRect(settings.visibleExtent())
    return {"labels": sorted({label.labelText for label in labels})}


def look_at(path, table=None, style=None, plane=None, picture=None):
    layer = open_layer(path, table)
    if style:
        load_style(layer, style)
    seen = {"rows": layer.featureCount(), "isOnEarth": layer.crs().ellipsoidAcronym() != ""}
    if picture and layer.isSpatial() and seen["rows"] > 0:
        seen.update(classes_of(layer), place=first_place(layer, plane), **render(layer, picture))
    return seen


def change(path, table, edit_as):
    """Sets a field of the first row and deletes the second, in an editing session."""
    layer = open_layer(path, table)
    first, second = sorted(layer.allFeatureIds())[:2]
    with edit(layer):
        layer.changeAttributeValue(first, layer.fields().indexOf(edit_as["field"]), edit_as["value"])
        layer.deleteFeature(second)
    return {}


application = QgsApplication([], False)
application.initQgis()
jobs = json.load(sys.stdin)
json.dump([change(**job) if "edit_as" in job else look_at(**job) for job in jobs], sys.stdout)
