<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.hodos.Hodos</id>
  <name>Hodos</name>
  <summary>View seismograms and pick phases</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <developer_name>The Hodos project</developer_name>
  <description>
    <p>
      Open an earthquake recorded at many stations, see the predicted phases over the records, click the onsets,
      compare them with the predictions, and export the picks.
    </p>
    <ul>
      <li>Reads miniSEED, SAC, SEG-Y, StationXML, QuakeML and many more, and fetches from data centres</li>
      <li>Detects events, and gives their magnitudes and mechanisms</li>
      <li>Predicts crustal and whole-Earth phases, and locates the event</li>
      <li>Tests particle motion, and measures surface waves</li>
    </ul>
  </description>
  <launchable type="desktop-id">org.hodos.Hodos.desktop</launchable>
  <provides>
    <binary>hodos</binary>
    <mediatype>application/x-hodos-project</mediatype>
    <mediatype>application/vnd.fdsn.mseed</mediatype>
    <mediatype>application/x-sac</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.1.0" date="2026-12-19"/>
  </releases>
</component>
