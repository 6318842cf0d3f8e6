<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-hodos-project">
    <comment>Hodos project</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <icon name="org.hodos.Hodos"/>
    <glob pattern="*.hodos"/>
  </mime-type>
  <mime-type type="application/vnd.fdsn.mseed">
    <comment>miniSEED seismogram</comment>
    <glob pattern="*.mseed"/>
    <glob pattern="*.mseed3"/>
    <glob pattern="*.miniseed"/>
    <glob pattern="*.msd"/>
  </mime-type>
  <mime-type type="application/x-sac">
    <comment>SAC seismogram</comment>
    <glob pattern="*.sac"/>
  </mime-type>
  <mime-type type="application/vnd.fdsn.stationxml+xml">
    <comment>StationXML station metadata</comment>
    <sub-class-of type="application/xml"/>
    <root-XML namespaceURI="http://www.fdsn.org/xml/station/1" localName="FDSNStationXML"/>
    <glob pattern="*.stationxml"/>
  </mime-type>
  <mime-type type="application/x-quakeml+xml">
    <comment>QuakeML events</comment>
    <sub-class-of type="application/xml"/>
    <root-XML namespaceURI="http://quakeml.org/xmlns/quakeml/1.2" localName="quakeml"/>
    <glob pattern="*.quakeml"/>
  </mime-type>
</mime-info>
