export { Overlays } from './canvas/overlays.tsx';
export { ChipDialogs } from './chip/chip-dialogs.tsx';
export { SaveAndExport } from './export/export-menu.tsx';
export { Inspector } from './inspector.tsx';
export { LayersPanel } from './layers/layers-panel.tsx';
export { StatusBar } from './status/status-bar.tsx';
export { ToolBar } from './tools/tool-bar.tsx';
export { ToolLayer } from './tools/tool-layer.tsx';
