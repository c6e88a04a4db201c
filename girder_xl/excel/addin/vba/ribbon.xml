<customUI xmlns="http://schemas.microsoft.com/office/2006/01/customui">
  <ribbon>
    <tabs>
      <tab id="gxTab" label="Girder">
        <group id="gxRating" label="Rating">
          <button id="gxRate" label="Rate" size="large" imageMso="CalculateNow" onAction="GX_Ribbon" screentip="Rate the bridge on the Inputs sheet"/>
          <button id="gxPdf" label="Export PDF" size="large" imageMso="FileSaveAsPdfOrXps" onAction="GX_Ribbon" screentip="Rate, and save the calculation package beside this workbook"/>
        </group>
        <group id="gxWhatIf" label="What-if">
          <button id="gxKeep" label="Keep Baseline" size="large" imageMso="Lock" onAction="GX_Ribbon" screentip="Compare later ratings with this one"/>
          <button id="gxClear" label="Clear Baseline" size="large" imageMso="Clear" onAction="GX_Ribbon" screentip="Stop comparing"/>
        </group>
        <group id="gxCopies" label="New workbook">
          <button id="gxLive" label="Live Form" size="large" imageMso="FunctionWizard" onAction="GX_Ribbon" screentip="Save a copy in native formulas, which needs no macros and no Python"/>
          <button id="gxAdopt" label="Adopt Design" size="large" imageMso="FileSaveAs" onAction="GX_Ribbon" screentip="Save what the design found as a workbook to rate"/>
        </group>
        <group id="gxSetUp" label="Set-up">
          <button id="gxTest" label="Self-Test" size="large" imageMso="AcceptInvitation" onAction="GX_Ribbon" screentip="Rate a known bridge, and report pass or fail"/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
