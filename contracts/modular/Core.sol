// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {Payments} from "../shared/Payments.sol";
import {IInstallationCallback, IModuleConfig, Module, Role} from "./Module.sol";
import {ModuleRouter} from "./ModuleRouter.sol";
import {ModuleTable, ModuleTableLib} from "./ModuleTable.sol";
import {VoucherGrants} from "./VoucherGrants.sol";

/// @notice A contract whose behaviour is installed and removed after deployment, with thirdweb's ABI.
/// @dev A module has full power over the core, so whoever may install one has too. What is promised here, the lock
/// included, holds only while no module rewrites this storage. Call `_initializeOwner` in your constructor.
abstract contract Core is IModuleConfig, ModuleRouter {
    struct InstalledModule {
        address implementation;
        ModuleConfig config;
    }

    enum Clash {
        None,
        InterfaceMissing,
        CallbackNotSupported,
        TakenByCore,
        TakenByModule
    }

    /// @param id A selector, or for `InterfaceMissing` an interface id.
    struct Conflict {
        Clash clash;
        bytes4 id;
        address module;
    }

    uint256 private constant PROBE_GAS = 30_000;
    uint256 private constant UNINSTALL_GAS = 500_000;
    bytes4 private constant ERC173 = 0x7f5828d0;

    event ModuleInstalled(address caller, address implementation, address installedModule);
    event ModuleUninstalled(address caller, address implementation, address installedModule);
    event UninstallCallbackFailed(address module);
    event ModulesLocked();

    error ModuleInterfaceNotCompatible(bytes4 interfaceId);
    error SelectorTakenByCore(bytes4 selector);
    error ModuleSetLocked();
    error UninstallGasTooLow(uint256 needed);

    modifier onlyInstaller() {
        _checkOwnerOrRoles(Role.INSTALLER);
        if (modulesLocked()) revert ModuleSetLocked();
        _;
    }

    /// @param data Goes to the module's `onInstall`, as does any value.
    function installModule(address module, bytes calldata data) external payable onlyInstaller {
        ModuleConfig memory config = Module(module).getModuleConfig();
        Conflict[] memory conflicts = conflictsOf(config);
        ModuleTableLib.load().add(module, config);
        if (conflicts.length != 0) _refuse(conflicts[0]);
        emit ModuleInstalled(msg.sender, module, module);

        if (config.registerInstallationCallback) _run(module, abi.encodeCall(IInstallationCallback.onInstall, (data)));
        else Payments.collectNothing();
    }

    /// @notice Removes a module, whether or not its `onUninstall` succeeds.
    /// @dev That gets a fixed amount of gas, so that it can neither use up the transaction's nor be starved by a
    /// wallet's estimate. A failure is refused only if it would strand value.
    function uninstallModule(address module, bytes calldata data) external payable onlyInstaller {
        if (!_remove(module)) return Payments.collectNothing();
        bytes memory call = abi.encodeCall(IInstallationCallback.onUninstall, (data));
        if (gasleft() < UNINSTALL_GAS + UNINSTALL_GAS / 20) revert UninstallGasTooLow(UNINSTALL_GAS);
        // solhint-disable-next-line avoid-low-level-calls
        (bool ok, ) = module.delegatecall{gas: UNINSTALL_GAS}(call);
        if (ok) return;
        Payments.collectNothing();
        emit UninstallCallbackFailed(module);
    }

    /// @notice Removes a module without running any of its code, for one that you no longer trust.
    function evictModule(address module) external onlyInstaller {
        _remove(module);
    }

    /// @notice Ends installing and removing, for good. The modules' own settings stay open.
    function lockModules() external onlyOwner {
        ModuleTableLib.load().isLocked = true;
        emit ModulesLocked();
    }

    /// @notice Each with its configuration as it was when installed.
    function getInstalledModules() external view returns (InstalledModule[] memory installed) {
        ModuleTable storage table = ModuleTableLib.load();
        address[] memory modules = table.modules();
        installed = new InstalledModule[](modules.length);
        for (uint256 i = 0; i < modules.length; ++i) {
            installed[i] = InstalledModule(modules[i], table.recordOf(modules[i]));
        }
    }

    function modulesLocked() public view returns (bool) {
        return ModuleTableLib.load().isLocked;
    }

    function supportsInterface(bytes4 interfaceId) public view virtual returns (bool) {
        if (interfaceId == type(IERC165).interfaceId || interfaceId == ERC173) return true;
        return interfaceId != 0xffffffff && ModuleTableLib.load().interfaces[interfaceId] != 0;
    }

    /// @notice All that stands in the way of a module with this configuration.
    function conflictsOf(ModuleConfig memory config) public view returns (Conflict[] memory conflicts) {
        uint256 callbacksFrom = config.requiredInterfaces.length;
        uint256 fallbacksFrom = callbacksFrom + config.callbackFunctions.length;
        Conflict[] memory found = new Conflict[](fallbacksFrom + config.fallbackFunctions.length);
        uint256 count = 0;
        for (uint256 i = 0; i < found.length; ++i) {
            Conflict memory next;
            if (i < callbacksFrom) next = _judgeInterface(config.requiredInterfaces[i]);
            else if (i < fallbacksFrom) next = _judge(config.callbackFunctions[i - callbacksFrom].selector, true);
            else next = _judge(config.fallbackFunctions[i - fallbacksFrom].selector, false);
            if (next.clash != Clash.None) found[++count - 1] = next;
        }
        conflicts = new Conflict[](count);
        for (uint256 i = 0; i < count; ++i) conflicts[i] = found[i];
    }

    /// @dev The previous owner keeps no right to sign vouchers, not even a grant from before it was the owner.
    function _setOwner(address newOwner) internal virtual override {
        VoucherGrants.revoke(owner());
        super._setOwner(newOwner);
    }

    function _remove(address module) private returns (bool hasCallback) {
        hasCallback = ModuleTableLib.load().remove(module);
        emit ModuleUninstalled(msg.sender, module, module);
    }

    function _judgeInterface(bytes4 id) private view returns (Conflict memory) {
        return Conflict(supportsInterface(id) ? Clash.None : Clash.InterfaceMissing, id, address(0));
    }

    function _judge(bytes4 selector, bool asCallback) private view returns (Conflict memory) {
        address holder = _moduleFor(selector);
        if (holder != address(0)) return Conflict(Clash.TakenByModule, selector, holder);
        (bool isCallback, ) = _findCallback(selector);
        if (asCallback) return Conflict(isCallback ? Clash.None : Clash.CallbackNotSupported, selector, address(0));
        return Conflict(isCallback || _isOwnFunction(selector) ? Clash.TakenByCore : Clash.None, selector, address(0));
    }

    /// @dev A contract cannot list its functions, but a selector that it lacks reaches the fallback, which says so.
    function _isOwnFunction(bytes4 selector) private view returns (bool) {
        (bool ok, bytes memory reply) = address(this).staticcall{gas: PROBE_GAS}(abi.encodePacked(selector));
        bytes memory unknown = abi.encodeWithSelector(FallbackFunctionNotInstalled.selector, selector);
        return ok || keccak256(reply) != keccak256(unknown);
    }

    /// @dev The table has already refused a selector that another module holds.
    function _refuse(Conflict memory conflict) private pure {
        if (conflict.clash == Clash.InterfaceMissing) revert ModuleInterfaceNotCompatible(conflict.id);
        if (conflict.clash == Clash.CallbackNotSupported) revert CallbackFunctionNotSupported(conflict.id);
        revert SelectorTakenByCore(conflict.id);
    }
}
