// The build that the plug-ins use, which leaves Redis out. It comes without types of its own.
declare module 'bottleneck/light.js' {
  export { default } from 'bottleneck';
}
