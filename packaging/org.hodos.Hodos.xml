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
  <mime-type type="application/vnd.fdsn.seed">
    <comment>SEED volume</comment>
    <glob pattern="*.seed"/>
    <glob pattern="*.dataless"/>
  </mime-type>
  <mime-type type="application/x-segy">
    <comment>SEG-Y shot record</comment>
    <glob pattern="*.segy"/>
    <glob pattern="*.sgy"/>
  </mime-type>
  <mime-type type="application/x-seg2">
    <comment>SEG-2 shot record</comment>
    <glob pattern="*.seg2"/>
    <glob pattern="*.sg2"/>
  </mime-type>
  <mime-type type="application/x-gse2">
    <comment>GSE2 seismogram</comment>
    <glob pattern="*.gse"/>
    <glob pattern="*.gse2"/>
  </mime-type>
  <mime-type type="application/x-guralp-gcf">
    <comment>Güralp GCF seismogram</comment>
    <glob pattern="*.gcf"/>
  </mime-type>
  <mime-type type="application/x-seiscomp+xml">
    <comment>SeisComP XML</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.scml"/>
    <glob pattern="*.sc3ml"/>
  </mime-type>
  <mime-type type="application/x-nordic-bulletin">
    <comment>Nordic bulletin</comment>
    <glob pattern="*.nordic"/>
  </mime-type>
  <mime-type type="application/x-isf-bulletin">
    <comment>ISF bulletin</comment>
    <glob pattern="*.isf"/>
  </mime-type>
  <mime-type type="application/x-gcmt-ndk">
    <comment>Global CMT solutions</comment>
    <glob pattern="*.ndk"/>
  </mime-type>
</mime-info>
