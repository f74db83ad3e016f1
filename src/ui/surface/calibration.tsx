import type { ReactElement } from 'react';

const MEANING = 'The constants are illustrative. Compare places and fills, but do not rely on the sizes.';

export function Calibration({ isCalibrated }: { isCalibrated: boolean }): ReactElement {
  return isCalibrated ? (
    <span className="calibration good">Calibrated</span>
  ) : (
    <span className="calibration warning" title={MEANING}>
      Uncalibrated
    </span>
  );
}
