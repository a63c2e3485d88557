// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {MiningMod} from "../../../contracts/totems/mods/MiningMod.sol";
import {ProxyMod} from "../../../contracts/totems/mods/ProxyMod.sol";
import {Hook} from "../../../contracts/totems/Types.sol";
import {TestPeerMod} from "../fixtures/TestPeerMod.sol";
import {VM} from "../support/Vm.sol";
import {FEE, HubTest, SELLER} from "./HubTest.sol";

contract ProxyTest is HubTest {
    ProxyMod private proxy;
    TestPeerMod private mod;

    function setUp() public override {
        super.setUp();
        (proxy, mod) = (ProxyMod(hub.getProxyMod()), _peerMod(1 ether));
        mods.transfer.push(address(proxy));
        _allocate(ALICE, false, 100);
        _allocate(address(proxy), true, 50);
        _create();
    }

    function testAnAddedModIsPaidOnceAndRunsUntilItIsRemoved() public {
        VM.assertEq(proxy.getAddCost(GOLD, address(mod), BOB), 1 ether + FEE);
        _expect("InsufficientFee(uint256,uint256)", abi.encode(1 ether + FEE, 1 ether));
        _add(address(mod), Hook.Transfer, 1 ether);
        _add(address(mod), Hook.Transfer, 5 ether);
        VM.assertEq(abi.encode(SELLER.balance, BOB.balance, address(proxy).balance), abi.encode(1 ether, FEE, 0));
        _send(ALICE, BOB, 1);
        VM.assertEq(mod.heard(), abi.encodeCall(mod.onTransfer, (GOLD, ALICE, BOB, 1, "")));

        proxy.removeMod("gold", address(mod));
        _send(ALICE, BOB, 1);
        VM.assertEq(mod.hooksRun(), 1);
        _expect("NoFeeRequired()");
        _add(address(mod), Hook.Transfer, 1);
        _add(address(mod), Hook.Transfer, 0);
    }

    function testPassesOnMintAndBurnHooks() public {
        mods.mint.push(address(proxy));
        mods.burn.push(address(proxy));
        _allocate(address(mod), true, 0);
        details.ticker = "IRON";
        _create();
        Hook[] memory hooks = new Hook[](2);
        (hooks[0], hooks[1]) = (Hook.Mint, Hook.Burn);
        proxy.addMod("iron", hooks, address(mod), payable(0));
        hub.mint(address(mod), address(this), "iron", 8, "in");
        VM.assertEq(mod.heard(), abi.encodeCall(mod.onMint, ("IRON", address(this), 4, 0, "in")));
        hub.burn("iron", address(this), 3, "out");
        VM.assertEq(mod.heard(), abi.encodeCall(mod.onBurn, ("IRON", address(this), 3, "out")));
    }

    function testRemovalKeepsTheOrder() public {
        address[3] memory added = [address(mod), address(_peerMod(0)), address(_peerMod(0))];
        for (uint256 i = 0; i < 3; ++i) _add(added[i], Hook.Transfer, 2 ether);
        proxy.removeMod(GOLD, added[0]);
        VM.assertEq(abi.encodePacked(proxy.getMods("gold").transfer), abi.encode(added[1], added[2]));
        _expect("ModNotAdded(address)", abi.encode(mod));
        proxy.removeMod(GOLD, added[0]);
    }

    function testRefusesWhatWouldNeverRun() public {
        _expect("CantUseCreatedHook()");
        _add(address(mod), Hook.Created, 0);
        _expect("UnknownHook()");
        _add(address(mod), Hook.TransferOwnership, 0);
        _expect("ProxyNotOnHook(uint8)", abi.encode(Hook.Burn));
        _add(address(mod), Hook.Burn, 0);
        _expect("ModAlreadyAdded(address,uint8)", abi.encode(proxy, Hook.Transfer));
        _add(address(proxy), Hook.Transfer, 0);
        address burner = address(_newPeerMod(SELLER));
        stage.publish(burner, 1 << uint256(Hook.Burn), 0, false, false);
        _expect("ModDoesntSupportHook(address,uint8)", abi.encode(burner, Hook.Transfer));
        _add(burner, Hook.Transfer, 0);
    }

    function testOnlyTheCreatorAddsAndOnlyTheProxyLicenses() public {
        _expect("Unauthorized()");
        hub.setLicenseFromProxy(keccak256("GOLD"), address(mod));
        _expect("InvalidModEventOrigin()");
        proxy.onTransfer(GOLD, ALICE, BOB, 1, "");
        hub.transferOwnership(GOLD, payable(BOB));
        _expect("NotCreator(address,address)", abi.encode(this, BOB));
        _add(address(mod), Hook.Transfer, 2 ether);
    }

    function testAnAddedMinterDrawsOnTheProxysStock() public {
        MiningMod mining = MiningMod(stage.ship("MiningMod"));
        string memory memo = Strings.toHexString(address(mining));
        _expect("ModNotEnabledForMint()");
        _mint(20, memo);
        _expect("InvalidAddressLength()");
        _mint(20, "0x12");
        _add(address(mining), Hook.Mint, FEE);
        mining.setup(GOLD, 20);
        _expect("StockNotHandedOut(uint256)", abi.encode(30));
        _mint(999, memo);
        _mint(20, memo);
        _assertHolds(address(this), 20);
        VM.assertEq(hub.supplyOf(GOLD), 150);
    }

    function _add(address added, Hook hook, uint256 value) private {
        Hook[] memory hooks = new Hook[](1);
        hooks[0] = hook;
        proxy.addMod{value: value}("gold", hooks, added, payable(BOB));
    }

    function _mint(uint256 amount, string memory memo) private {
        hub.mint(address(proxy), address(this), GOLD, amount, memo);
    }
}
