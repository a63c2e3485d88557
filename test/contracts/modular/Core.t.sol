// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable} from "solady/src/auth/Ownable.sol";
import {Core} from "../../../contracts/modular/Core.sol";
import {BeforeIncrementCallback, CounterCore} from "../../../contracts/modular/CounterCore.sol";
import {IModuleConfig, Role} from "../../../contracts/modular/Module.sol";
import {ModuleRouter} from "../../../contracts/modular/ModuleRouter.sol";
import {ModuleTableLib} from "../../../contracts/modular/ModuleTable.sol";
import {Payments} from "../../../contracts/shared/Payments.sol";
import {TestDoubler} from "../fixtures/TestDoubler.sol";
import {VM} from "../support/Vm.sol";
import {AnyModule} from "../fixtures/AnyModule.sol";

contract ViewCore is Core {
    constructor() {
        _initializeOwner(msg.sender);
    }

    function peek() external view returns (bytes memory answer) {
        (, answer) = _executeCallbackFunctionView(0x0000000a, hex"0000000a");
    }

    function getSupportedCallbackFunctions() public pure override returns (SupportedCallbackFunction[] memory all) {
        all = new SupportedCallbackFunction[](1);
        all[0] = SupportedCallbackFunction(0x0000000a, CallbackMode.REQUIRED);
    }
}

contract CoreTest is IModuleConfig {
    address private constant STRANGER = address(0x57);
    bytes4 private constant CALLBACK = BeforeIncrementCallback.beforeIncrement.selector;

    CounterCore private core = new CounterCore(address(this));
    address private doubler = address(new TestDoubler());

    function testCountsWithAndWithoutAForeignModule() external {
        core.increment();
        VM.assertEq(core.count(), 1);
        VM.expectEmit(address(core));
        emit Core.ModuleInstalled(address(this), doubler, doubler);
        core.installModule(doubler, abi.encode(10));
        core.increment();
        VM.assertEq(core.count(), 11);
        core.uninstallModule(doubler, "");
        core.increment();
        VM.assertEq(core.count(), 12);
        VM.assertTrue(core.supportsInterface(0x00000001));
    }

    function testGatesAFunctionByItsBitsAndACallbackAltogether() external {
        core.installModule(doubler, abi.encode(2));
        core.grantRoles(STRANGER, Role.MINTER);
        _expectUnauthorized();
        TestDoubler(address(core)).setFactor(3);
        core.grantRoles(STRANGER, Role.MANAGER);
        VM.prank(STRANGER);
        TestDoubler(address(core)).setFactor(3);
        VM.expectRevert(abi.encodeWithSelector(ModuleRouter.CallbackFunctionUnauthorizedCall.selector, CALLBACK));
        TestDoubler(address(core)).beforeIncrement(1);
    }

    function testRefusesAModuleThatNeedsWhatTheCoreLacks() external {
        ModuleConfig memory config;
        config.callbackFunctions = new CallbackFunction[](1);
        config.callbackFunctions[0].selector = 0x0000000b;
        address module = address(new AnyModule(config));
        VM.expectRevert(abi.encodeWithSelector(ModuleRouter.CallbackFunctionNotSupported.selector, bytes4(0x0000000b)));
        core.installModule(module, "");

        config.callbackFunctions[0].selector = CALLBACK;
        config.requiredInterfaces = new bytes4[](1);
        config.requiredInterfaces[0] = 0x00000002;
        module = address(new AnyModule(config));
        VM.expectRevert(abi.encodeWithSelector(Core.ModuleInterfaceNotCompatible.selector, bytes4(0x00000002)));
        core.installModule(module, "");
    }

    function testOnlyTheOwnerOrAnInstallerChangesModules() external {
        _expectUnauthorized();
        core.installModule(doubler, abi.encode(2));
        core.grantRoles(STRANGER, Role.INSTALLER);
        VM.prank(STRANGER);
        core.installModule(doubler, abi.encode(2));
        _expectUnauthorized();
        core.lockModules();
        core.revokeRoles(STRANGER, Role.INSTALLER);
        _expectUnauthorized();
        core.uninstallModule(doubler, "");
        _expectUnauthorized();
        core.evictModule(doubler);
    }

    function testRefusesWhatTheCoreHas() external {
        bytes4[5] memory own = [
            core.increment.selector,
            core.count.selector,
            core.installModule.selector,
            core.renounceOwnership.selector,
            CALLBACK
        ];
        for (uint256 i = 0; i < own.length; ++i) {
            address module = address(new AnyModule(_adding(own[i])));
            VM.expectRevert(abi.encodeWithSelector(Core.SelectorTakenByCore.selector, own[i]));
            core.installModule(module, "");
        }
    }

    function testNamesEveryConflictBeforehand() external {
        core.installModule(doubler, abi.encode(2));
        ModuleConfig memory config = _adding(TestDoubler.setFactor.selector);
        config.requiredInterfaces = new bytes4[](1);
        config.callbackFunctions = new CallbackFunction[](1);
        Core.Conflict[] memory expected = new Core.Conflict[](3);
        expected[0].clash = Core.Clash.InterfaceMissing;
        expected[1].clash = Core.Clash.CallbackNotSupported;
        expected[2] = Core.Conflict(Core.Clash.TakenByModule, TestDoubler.setFactor.selector, doubler);
        VM.assertEq(abi.encode(core.conflictsOf(config)), abi.encode(expected));

        address second = address(new TestDoubler());
        VM.expectRevert(abi.encodeWithSelector(ModuleTableLib.SelectorTaken.selector, CALLBACK, doubler));
        core.installModule(second, abi.encode(2));
    }

    function testRemovesABrokenModule() external {
        ModuleConfig memory config = _adding(0x0000000b);
        config.registerInstallationCallback = true;
        AnyModule module = new AnyModule(config);
        core.installModule(address(module), "");
        module.breakDown();
        VM.assertEq(abi.encode(core.getInstalledModules()[0].config), abi.encode(config));

        VM.expectRevert(abi.encodeWithSelector(Core.UninstallGasTooLow.selector, 500_000));
        core.uninstallModule{gas: 400_000}(address(module), "");
        VM.expectEmit(address(core));
        emit Core.UninstallCallbackFailed(address(module));
        core.uninstallModule{gas: 700_000}(address(module), "");
        VM.assertEq(core.getInstalledModules().length, 0);
    }

    function testRefusesValueThatNoModuleTakes() external {
        address module = address(new AnyModule(_adding(0x0000000b)));
        VM.expectRevert(abi.encodeWithSelector(Payments.WrongNativeValue.selector, 1, 0));
        core.installModule{value: 1}(module, "");
    }

    function testALockHoldsForGood() external {
        core.installModule(doubler, abi.encode(2));
        core.lockModules();
        bytes memory locked = abi.encodeWithSelector(Core.ModuleSetLocked.selector);
        VM.expectRevert(locked);
        core.installModule(address(1), "");
        VM.expectRevert(locked);
        core.uninstallModule(doubler, "");
        VM.expectRevert(locked);
        core.evictModule(doubler);
        TestDoubler(address(core)).setFactor(3);
    }

    function testAViewReachesItsRequiredCallback() external {
        ViewCore viewer = new ViewCore();
        VM.expectRevert(abi.encodeWithSelector(ModuleRouter.CallbackFunctionRequired.selector, bytes4(0x0000000a)));
        viewer.peek();
        ModuleConfig memory config;
        config.callbackFunctions = new CallbackFunction[](1);
        config.callbackFunctions[0].selector = 0x0000000a;
        address module = address(new AnyModule(config));
        viewer.installModule(module, "");
        VM.assertEq(viewer.peek(), abi.encode(module));
    }

    function _expectUnauthorized() private {
        VM.prank(STRANGER);
        VM.expectRevert(abi.encodeWithSelector(Ownable.Unauthorized.selector));
    }

    function _adding(bytes4 selector) private pure returns (ModuleConfig memory config) {
        config.fallbackFunctions = new FallbackFunction[](1);
        config.fallbackFunctions[0].selector = selector;
    }
}
