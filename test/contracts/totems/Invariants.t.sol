// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IHub} from "../../../contracts/totems/IHub.sol";
import {WrapperMod} from "../../../contracts/totems/mods/WrapperMod.sol";
import {TotemRelay} from "../../../contracts/totems/relay/TotemRelay.sol";
import {TestFeeERC20} from "../fixtures/TestFeeERC20.sol";
import {IVm, VM} from "../support/Vm.sol";
import {HubTest, SELLER} from "./HubTest.sol";

/// @notice Moves totems at random. It is also their hook, from which it moves more, up to three levels deep.
contract Churn {
    IHub private immutable _HUB;
    address private immutable _MINTER;
    TestFeeERC20 private immutable _UNDERLYING;

    string[] private _tickers;
    uint256 private _seed;
    uint256 private _depth;

    /// @notice Each balance as the hub's logs tell it.
    mapping(string ticker => mapping(address account => uint256)) public logged;

    constructor(IHub hub, address minter, TestFeeERC20 underlying) {
        (_HUB, _MINTER, _UNDERLYING) = (hub, minter, underlying);
        _tickers = ["GOLD", "IRON"];
    }

    /// @dev Stands for all three hooks.
    // solhint-disable-next-line payable-fallback, no-complex-fallback
    fallback() external {
        if (_depth == 3 || _roll(2) == 0) return;
        ++_depth;
        _step();
        --_depth;
    }

    function act(uint256 seed) external {
        _seed = seed;
        VM.recordLogs();
        _step();
        IVm.Log[] memory logs = VM.getRecordedLogs();
        for (uint256 i = 0; i < logs.length; ++i) if (logs[i].emitter == address(_HUB)) _replay(logs[i]);
    }

    function getSeller() external pure returns (address) {
        return SELLER;
    }

    function _step() private {
        string memory ticker = _tickers[_roll(2)];
        (address from, address to) = (address(uint160(1000 + _roll(4))), address(uint160(1000 + _roll(4))));
        uint256 balance = _HUB.getBalance(ticker, from);
        uint256 amount = _roll(3) == 0 ? balance : _roll(balance + 1);
        TotemRelay relay = TotemRelay(_HUB.relayOf(ticker));
        uint256 kind = _roll(4);
        if (kind == 0) return _mint(ticker, from);
        VM.prank(from);
        if (kind == 1) _HUB.transfer(ticker, from, to, amount, "");
        else if (kind == 2) relay.transfer(to, amount);
        else if (_depth == 0 || address(_UNDERLYING) == address(0)) _HUB.burn(ticker, from, amount, "");
        else relay.approve(to, 0);
    }

    /// @dev The wrapper refuses to be re-entered, so hooks neither wrap nor unwrap.
    function _mint(string memory ticker, address minter) private {
        uint256 amount = 2 + _roll(1e6);
        if (address(_UNDERLYING) != address(0)) {
            if (_depth != 0) return;
            _UNDERLYING.mint(minter, amount);
            VM.prank(minter);
            _UNDERLYING.approve(_MINTER, amount);
        }
        VM.prank(minter);
        _HUB.mint(_MINTER, minter, ticker, amount, "");
    }

    /// @dev Underflows if a log comes before the one that funded it.
    function _replay(IVm.Log memory log) private {
        bool isTransfer = log.topics[0] == keccak256("TotemTransferred(string,address,address,uint256)");
        if (!isTransfer && log.topics[0] != keccak256("TotemBurned(string,address,uint256)")) return;
        (string memory ticker, uint256 amount) = abi.decode(log.data, (string, uint256));
        if (log.topics[1] != 0) logged[ticker][address(uint160(uint256(log.topics[1])))] -= amount;
        if (isTransfer) logged[ticker][address(uint160(uint256(log.topics[2])))] += amount;
    }

    function _roll(uint256 sides) private returns (uint256) {
        _seed = uint256(keccak256(abi.encode(_seed)));
        return _seed % sides;
    }
}

/// @notice Two totems that share a minter and a re-entering hook.
abstract contract ChurnTest is HubTest {
    Churn internal churn;

    function targetContracts() external view returns (address[] memory targets) {
        targets = new address[](1);
        targets[0] = address(churn);
    }

    function invariantBalancesAddUpAndMatchTheHoldersAndTheLogs() public view {
        _assertBooks(GOLD);
        _assertBooks("IRON");
    }

    function _launch(address minter, address underlying) internal {
        churn = new Churn(hub, minter, TestFeeERC20(underlying));
        stage.publish(address(churn), 31, 0, false, false);
        mods.transfer.push(address(churn));
        mods.mint.push(address(churn));
        mods.burn = [address(churn), minter];
        _allocate(minter, true, 0);
        for (uint256 i = 0; i < 2; ++i) {
            details.ticker = i == 0 ? GOLD : "IRON";
            _create();
            _createRelay();
        }
    }

    function _assertBooks(string memory ticker) private view {
        (uint256 sum, uint256 holders) = (0, 0);
        for (uint160 account = 1000; account < 1004; ++account) {
            uint256 balance = hub.getBalance(ticker, address(account));
            VM.assertEq(balance, churn.logged(ticker, address(account)));
            sum += balance;
            if (balance != 0) ++holders;
        }
        VM.assertEq(sum, hub.supplyOf(ticker));
        VM.assertEq(holders, hub.getStats(ticker).holders);
    }
}

contract HubInvariantsTest is ChurnTest {
    function setUp() public override {
        super.setUp();
        _launch(address(_peerMod(0)), address(0));
    }
}

contract WrapperModInvariantsTest is ChurnTest {
    WrapperMod private wrapper;
    address private underlying;

    function setUp() public override {
        super.setUp();
        (wrapper, underlying) = (WrapperMod(stage.ship("WrapperMod")), _fixture("TestFeeERC20", ""));
        _launch(address(wrapper), underlying);
        wrapper.setup(GOLD, underlying);
        wrapper.setup("IRON", underlying);
    }

    function invariantEachTotemIsBackedAndTheBackingIsHeld() public view {
        VM.assertEq(wrapper.backingOf(GOLD), hub.supplyOf(GOLD));
        VM.assertEq(wrapper.backingOf("IRON"), hub.supplyOf("IRON"));
        uint256 held = TestFeeERC20(underlying).balanceOf(address(wrapper));
        VM.assertEq(held, wrapper.backingOf(GOLD) + wrapper.backingOf("IRON"));
    }
}
